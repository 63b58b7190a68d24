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

/**
 * One method of a config, or one point of its grid. Its settings are settled for each data set in turn.
 *
 * @param points the whole grid of a tuned method, and else one point
 */
record MethodEntry(
        String key,
        String label,
        String name,
        Optional<Method> method,
        List<GridPoint> points,
        Optional<TuningRequest> tuning,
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
            return Optional.of(new MethodPlan(label, name, method, Settings.defaults(), List.of(), false, program))
                    .filter(plan -> data.task().references().contains(name));
        }
        if (data.incomplete() && !fillsMissing && !method.get().acceptsMissingCells()) {
            throw points.get(0)
                    .config()
                    .refusal(
                            FILL.key(),
                            "'" + name + "' cannot take the missing entries of data set '" + data.name()
                                    + "'. Add 'fill-missing: true' here to set them to their feature's mean.");
        }
        List<TunedMethod.Candidate> candidates = points.stream()
                .map(point -> new TunedMethod.Candidate(point.chosen(), resolve(method.get(), point.config(), data)))
                .toList();
        Map<String, String> shared =
                new LinkedHashMap<>(candidates.get(0).settings().asMap());
        candidates.forEach(candidate ->
                shared.entrySet().retainAll(candidate.settings().asMap().entrySet()));
        Method fitted = tuning.<Method>map(how -> new TunedMethod(method.get(), candidates, how.foldsFor(data)))
                .orElse(method.get());
        return Optional.of(new MethodPlan(
                label,
                name,
                Optional.of(fitted),
                Settings.of(shared),
                List.copyOf(points.get(0).chosen().keySet()),
                fillsMissing,
                program));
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
        entry.allow(Stream.of(entryKeys, settingKeys, TuningRequest.KEYS)
                .flatMap(List::stream)
                .toList());
        Config settings = entry.only(settingKeys::contains).orElse(shared.only(settingKeys::contains));
        boolean fills = entry.get(FILL);
        List<GridPoint> grid = GridPoint.allOf(settings);
        // A plug-in's setting keeps a key that a later release gave to the entry.
        Optional<TuningRequest> tuning =
                TuningRequest.read(entry.only(given -> !settingKeys.contains(given)), grid.size());
        Optional<Method> fitted = method.map(bare -> analysed(bare, settings));
        return tuning.isPresent()
                ? Stream.of(new MethodEntry(key, key, name, fitted, grid, tuning, fills, program))
                : grid.stream()
                        .map(point -> new MethodEntry(
                                key, labelOf(key, point), name, fitted, List.of(point), tuning, fills, program));
    }

    private static String labelOf(String key, GridPoint point) {
        return point.chosen().entrySet().stream()
                .map(choice -> " " + choice.getKey() + "=" + choice.getValue())
                .collect(Collectors.joining("", key, ""));
    }

    /** A study fits with the bare method, unless the config gives a setting of the analysis. */
    private static Method analysed(Method bare, Config settings) {
        Analysis analysis = new Analysis(bare);
        return analysis.ownSettings().stream().map(Setting::key).anyMatch(settings::has) ? analysis : bare;
    }

    private static Settings resolve(Method chosen, Config settings, DataPlan data) {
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
