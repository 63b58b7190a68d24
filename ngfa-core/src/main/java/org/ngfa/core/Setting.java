package org.ngfa.core;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.ngfa.core.internal.data.text.UserPaths;

/**
 * The definition of one setting of a method or prior: its key, its default, and how its text is read and checked. The
 * values that a user gives are held in {@link Settings}.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    private static final String AUTOMATIC = "auto";

    private final String key;
    private final String defaultValue;
    private final String description;
    private final String accepted;
    private final Function<String, Optional<T>> reader;

    private Setting(
            String key,
            String defaultValue,
            String description,
            String accepted,
            Function<String, Optional<T>> reader) {
        this.key = key;
        this.defaultValue = defaultValue;
        this.description = description;
        this.accepted = accepted;
        this.reader = reader;
    }

    /** A whole number of at least {@code least}. */
    public static Setting<Integer> count(String key, int defaultValue, int least, String description) {
        return new Setting<>(
                key,
                Integer.toString(defaultValue),
                description,
                "a whole number of at least " + least,
                text -> Optional.of(Integer.parseInt(text)).filter(value -> value >= least));
    }

    /** A whole number of at least {@code least}, or the default {@code auto}, which reads as empty. */
    @SuppressWarnings("OptionalMapToOptional") // The outer one says whether the text is valid.
    public static Setting<Optional<Integer>> countOrAuto(String key, int least, String description) {
        Setting<Integer> count = count(key, least, least, description);
        return new Setting<>(
                key,
                AUTOMATIC,
                description,
                count.accepted + ", or " + AUTOMATIC,
                text -> text.equalsIgnoreCase(AUTOMATIC)
                        ? Optional.of(Optional.empty())
                        : count.reader.apply(text).map(Optional::of));
    }

    /** A finite number above 0. */
    public static Setting<Double> positive(String key, double defaultValue, String description) {
        return number(key, defaultValue, value -> value > 0, "a number above 0", description);
    }

    /** A finite number that passes {@code valid}; {@code accepted} says which do, as in "a number from 0 to 1". */
    public static Setting<Double> number(
            String key, double defaultValue, DoublePredicate valid, String accepted, String description) {
        return new Setting<>(
                key,
                BigDecimal.valueOf(defaultValue).stripTrailingZeros().toPlainString(),
                description,
                accepted,
                text -> Optional.of(new BigDecimal(text).doubleValue())
                        .filter(value -> Double.isFinite(value) && valid.test(value)));
    }

    /** {@code true} or {@code false}. */
    public static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
        Setting<String> words = choice(key, Boolean.toString(defaultValue), List.of("true", "false"), description);
        return new Setting<>(
                key,
                words.defaultValue,
                description,
                words.accepted,
                text -> words.reader.apply(text).map(Boolean::valueOf));
    }

    /** One of several names, in any case. */
    public static Setting<String> choice(
            String key, String defaultValue, Collection<String> names, String description) {
        List<String> choices = List.copyOf(names);
        return new Setting<>(
                key,
                defaultValue,
                description,
                "one of " + String.join(", ", choices),
                text -> choices.stream().filter(text::equalsIgnoreCase).findFirst());
    }

    /** Any text, such as the name of a column of the metadata. It reads as empty if it is blank. */
    public static Setting<String> text(String key, String defaultValue, String description) {
        return new Setting<>(key, defaultValue, description, "any text", Optional::of);
    }

    /** Names between commas; by default none. */
    public static Setting<List<String>> names(String key, String description) {
        return new Setting<>(
                key,
                "",
                description,
                "names between commas, each once",
                text -> Optional.of(
                                text.isEmpty()
                                        ? List.<String>of()
                                        : Arrays.stream(text.split(",", -1))
                                                .map(String::strip)
                                                .toList())
                        .filter(names ->
                                !names.contains("") && Set.copyOf(names).size() == names.size()));
    }

    /** The path of a file, which is not opened here; by default none. */
    public static Setting<Optional<Path>> file(String key, String description) {
        return new Setting<>(
                key,
                "",
                description,
                "the path of a file",
                text -> Optional.of(text.isEmpty() ? Optional.empty() : Optional.of(UserPaths.of(text))));
    }

    /** The same setting under another key. */
    public Setting<T> withKey(String other) {
        return new Setting<>(other, defaultValue, description, accepted, reader);
    }

    /** The same setting with another default, as a preset needs. */
    public Setting<T> withDefault(String value) {
        read(value);
        return new Setting<>(key, value, description, accepted, reader);
    }

    /** The name under which it is given, such as {@code max-factors}. */
    public String key() {
        return key;
    }

    /** The default, as a user would write it. */
    public String defaultValue() {
        return defaultValue;
    }

    /** What it does, in a line. */
    public String description() {
        return description;
    }

    /** The values that it takes, in words. */
    public String accepted() {
        return accepted;
    }

    T read(String text) {
        try {
            return reader.apply(text.strip()).orElseThrow(() -> new InputException(refusal(text)));
        } catch (NumberFormatException | InvalidPathException unreadable) {
            throw new InputException(refusal(text), unreadable);
        }
    }

    private String refusal(String text) {
        return "Setting '" + key + "' must be " + accepted + ", not '" + text + "'.";
    }
}
