package org.ngfa.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * The values that a user gives to settings, as text under keys such as {@code max-factors}. A method checks them
 * against the {@link Setting}s that it defines. Immutable.
 */
public final class Settings {
    private final Map<String, String> values;

    private Settings(Map<String, String> values) {
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** No settings, which leaves every one at its default. */
    public static Settings defaults() {
        return new Settings(Map.of());
    }

    /** These keys and values. */
    public static Settings of(Map<String, String> values) {
        return new Settings(values);
    }

    /** These settings with one more, or one replaced. The value is taken as its text. */
    public Settings with(String key, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        changed.put(key, value.toString());
        return new Settings(changed);
    }

    /** The value of a setting, or its default; an {@link InputException} if the text is not a valid value. */
    public <T> T get(Setting<T> setting) {
        return setting.read(values.getOrDefault(setting.key(), setting.defaultValue()));
    }

    /**
     * Checks these settings against those that {@code owner} has, and fills in the defaults.
     *
     * @throws InputException at an unknown key or an invalid value
     */
    public Settings resolve(String owner, List<Setting<?>> known) {
        Map<String, String> resolved = new LinkedHashMap<>();
        for (Setting<?> setting : known) {
            resolved.put(
                    setting.key(),
                    values.getOrDefault(setting.key(), setting.defaultValue()).strip());
            get(setting);
        }
        for (String key : values.keySet()) {
            if (!resolved.containsKey(key)) {
                throw new InputException(
                        "'" + owner + "' has no setting '" + key + "'. " + Spelling.suggest(key, resolved.keySet()));
            }
        }
        return new Settings(resolved);
    }

    /** The keys and their text, in order. */
    public Map<String, String> asMap() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
