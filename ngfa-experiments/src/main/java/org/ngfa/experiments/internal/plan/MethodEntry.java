package org.ngfa.experiments.internal.plan;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.internal.config.GridPoint;
import org.ngfa.experiments.internal.external.ExternalMethod;
import org.ngfa.experiments.internal.external.Program;

/** One method of a config, or one point of its grid. Its settings are settled for each data set in turn. */
record MethodEntry(
        String key,
        String label,
        String name,
        Optional<Method> method,
        Config settings,
        boolean fillsMissing,
        Optional<Program> program) {
    private static final String METHOD = "method";
    private static final Setting<Boolean> FILL =
            Setting.flag("fill-missing", false, "Fill missing entries with the mean");

    static List<MethodEntry> readAll(Registry registry, Config root, Path home) {
        Config shared = root.section("settings");
        shared.allow(registry.settingKeys());
        Config methods = root.names("methods");
        if (methods.keys().isEmpty()) {
            throw root.refusal("methods", "Name at least one method, as in 'methods: [cvi, gfa]'.");
        }
        List<MethodEntry> entries = methods.keys().stream()
                .flatMap(key -> read(registry, methods, key, shared, home))
                .toList();
        Set<String> labels = new HashSet<>();
        for (MethodEntry entry : entries) {
            if (!labels.add(entry.label())) {
                throw methods.refusal(entry.key(), "Two methods would be labelled '" + entry.label() + "'.");
            }
        }
        return entries;
    }

    /** Empty for a reference that the data set's task does not have. */
    Optional<MethodPlan> on(DataPlan data) {
        if (method.isEmpty()) {
            return Optional.of(new MethodPlan(label, name, method, Settings.defaults(), false, program))
                    .filter(plan -> data.task().references().contains(name));
        }
        if (data.incomplete() && !fillsMissing && !method.get().acceptsMissingCells()) {
            throw settings.refusal(
                    FILL.key(),
                    "'" + name + "' cannot take the missing entries of data set '" + data.name()
                            + "'. Add 'fill-missing: true' here to set them to their feature's mean.");
        }
        return Optional.of(new MethodPlan(label, name, method, resolve(method.get(), data), fillsMissing, program));
    }

    private static Stream<MethodEntry> read(Registry registry, Config methods, String key, Config shared, Path home) {
        Config entry = methods.section(key);
        Set<String> known = new TreeSet<>(registry.methods().keySet());
        known.addAll(registry.references());
        known.add(ExternalMethod.NAME);
        if (!entry.has(METHOD) && !known.contains(key)) {
            throw methods.refusal(
                    key,
                    Config.unknown(METHOD, key, known)
                            + (entry.keys().isEmpty() ? "" : " A label of your own needs 'method: NAME' under it."));
        }
        String name = entry.has(METHOD) ? entry.choice(METHOD, METHOD, known) : key;
        boolean external =
                name.equals(ExternalMethod.NAME) && !registry.methods().containsKey(name);
        List<String> entryKeys =
                external ? List.of(METHOD, FILL.key(), Program.COMMAND, Program.FOLDER) : List.of(METHOD, FILL.key());
        Optional<Program> program = external ? Optional.of(Program.read(entry, home)) : Optional.empty();
        Optional<Method> method = program.<Method>map(ExternalMethod::new)
                .or(() -> Optional.ofNullable(registry.methods().get(name)));
        List<String> settingKeys = method.map(registry::keysOf).orElse(List.of());
        entry.allow(Stream.concat(entryKeys.stream(), settingKeys.stream()).toList());
        Config settings = entry.only(settingKeys::contains).orElse(shared.only(settingKeys::contains));
        boolean fills = entry.get(FILL);
        return GridPoint.allOf(settings).stream().map(point -> {
            String label = point.chosen().entrySet().stream()
                    .map(choice -> " " + choice.getKey() + "=" + choice.getValue())
                    .collect(Collectors.joining("", key, ""));
            return new MethodEntry(
                    key,
                    label,
                    name,
                    method.map(bare -> analysed(bare, point.config())),
                    point.config(),
                    fills,
                    program);
        });
    }

    /** A study fits with the bare method, unless the config gives a setting of the analysis. */
    private static Method analysed(Method bare, Config settings) {
        Analysis analysis = new Analysis(bare);
        return analysis.ownSettings().stream().map(Setting::key).anyMatch(settings::has) ? analysis : bare;
    }

    private Settings resolve(Method chosen, DataPlan data) {
        Map<String, String> given = new LinkedHashMap<>();
        settings.keys().stream()
                .filter(settings::has)
                .forEach(setting -> given.put(setting, settings.textWith(setting, data.facts())));
        try {
            return chosen.resolve(Settings.of(given));
        } catch (InputException refused) {
            String message = String.valueOf(refused.getMessage());
            String culprit = given.keySet().stream()
                    .filter(setting -> message.contains("'" + setting + "'"))
                    .findFirst()
                    .orElse("");
            return settings.at(culprit, () -> {
                throw refused;
            });
        }
    }
}
