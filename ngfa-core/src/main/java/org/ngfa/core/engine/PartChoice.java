package org.ngfa.core.engine;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.binding.ByView;
import org.ngfa.core.internal.model.binding.LaterSettings;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;

/**
 * One kind of part, and the setting that chooses among its types.
 *
 * @param setting its value is a type's name, or a name for each view if the choice is {@code byView}
 * @param types what can be chosen
 * @param byView whether views can have different ones
 */
record PartChoice<P>(Setting<String> setting, List<PriorType<P>> types, boolean byView) {
    static <P> PartChoice<P> single(String key, String preferred, List<PriorType<P>> types, String description) {
        return new PartChoice<>(
                Setting.choice(
                        key, preferred, types.stream().map(PriorType::name).toList(), description),
                types,
                false);
    }

    static <P> PartChoice<P> perView(String key, String preferred, List<PriorType<P>> types, String description) {
        String names = types.stream().map(PriorType::name).collect(Collectors.joining(", "));
        return new PartChoice<>(
                Setting.text(
                        key, preferred, description + ": " + names + ". Write VIEW=NAME,... to choose for each view"),
                types,
                true);
    }

    /** The same choice, under another key if a plug-in has taken this one. */
    PartChoice<P> beside(Collection<String> taken) {
        return new PartChoice<>(LaterSettings.beside(setting, taken), types, byView);
    }

    /** The same choice, whose default is the first type that has all of this kind's settings among {@code keys}. */
    PartChoice<P> impliedBy(Set<String> keys) {
        List<String> own = keys.stream()
                .filter(key -> types.stream().anyMatch(type -> keysOf(type).contains(key)))
                .toList();
        return Stream.concat(Stream.of(named(setting.defaultValue())), types.stream())
                .filter(type -> keysOf(type).containsAll(own))
                .findFirst()
                .map(type -> new PartChoice<>(setting.withDefault(type.name()), types, byView))
                .orElse(this);
    }

    /** Every type that the settings choose for some view. */
    List<PriorType<P>> chosen(Settings settings) {
        return names(settings).values().stream().map(this::named).distinct().toList();
    }

    /** The one part of a choice that is not by view. */
    P make(Settings settings) {
        return chosen(settings).get(0).factory().apply(settings);
    }

    /** A part for each view; views with the same type share one. */
    List<P> make(Settings settings, List<String> views) {
        Map<String, P> made = new HashMap<>();
        return ByView.of(setting.key(), settings.get(setting), views, setting.defaultValue()).stream()
                .map(name -> made.computeIfAbsent(
                        name, chosen -> named(chosen).factory().apply(settings)))
                .toList();
    }

    /** Refuses a chosen type that does not declare the engine's kind. */
    void checkSupport(Settings settings, InferenceEngine engine) {
        for (PriorType<P> type : chosen(settings)) {
            if (!type.engines().contains(engine.kind())) {
                String usable = types.stream()
                        .filter(other -> other.engines().contains(engine.kind()))
                        .map(PriorType::name)
                        .collect(Collectors.joining(", "));
                String methods =
                        type.engines().stream().sorted().map(Engine::methods).collect(Collectors.joining(", "));
                throw new InputException("'" + engine.name() + "' cannot use " + title(type) + ", which works with "
                        + methods + ". With '" + engine.name() + "', " + setting.key() + " can be " + usable + ".");
            }
        }
    }

    /** A setting of a type that was not chosen would be ignored, which is more likely a mistake than meant. */
    void checkNoStraySetting(Settings given, Set<String> known) {
        for (PriorType<P> type : types) {
            for (String key : keysOf(type)) {
                if (given.asMap().containsKey(key) && !known.contains(key)) {
                    throw new InputException("Setting '" + key + "' belongs to " + setting.key() + "=" + type.name()
                            + ", but the " + kind() + " is '" + given.get(setting) + "'.");
                }
            }
        }
    }

    String title(PriorType<P> type) {
        return "the " + kind() + " '" + type.name() + "'";
    }

    private String kind() {
        return setting.key() + (setting.key().endsWith(LikelihoodChoice.SETTING.key()) ? "" : " prior");
    }

    private Map<String, String> names(Settings settings) {
        Map<String, String> names = byView
                ? ByView.parse(setting.key(), settings.get(setting))
                : new HashMap<>(Map.of(ByView.OTHERS, settings.get(setting)));
        names.putIfAbsent(ByView.OTHERS, setting.defaultValue());
        return names;
    }

    PriorType<P> named(String name) {
        return types.stream()
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException("Setting '" + setting.key() + "' cannot be '" + name + "'. "
                        + Spelling.suggest(
                                name, types.stream().map(PriorType::name).toList())));
    }

    private static List<String> keysOf(PriorType<?> type) {
        return type.settings().stream().map(Setting::key).toList();
    }
}
