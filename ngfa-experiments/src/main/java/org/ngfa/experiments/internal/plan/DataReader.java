package org.ngfa.experiments.internal.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.internal.config.GridPoint;
import org.ngfa.experiments.internal.data.DataFolder;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.data.Preprocessing;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.tasks.StandardMetrics;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Task;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/** Checks one entry under {@code datasets}, reading its files or simulating its first repeat. */
final class DataReader {
    static final String SIMULATOR = "simulator";

    private static final String TASK = "task";
    private static final String PREPROCESS = "preprocess";
    private static final String REFERENCES = "references";
    private static final String SAMPLES = "samples";
    private static final List<String> COMMON_KEYS = List.of(SIMULATOR, TASK, PREPROCESS, REFERENCES);
    private static final List<String> FILE_KEYS = List.of("folder", "views", "read", "labels", "truth");

    private final Registry registry;
    private final Config root;
    private final long seed;
    private final String name;
    private final Config entry;
    private final DataFolder folder;

    private record Variant(
            String name,
            String family,
            String folderName,
            Map<String, String> grid,
            Config options,
            LongFunction<StudyData> source,
            StudyData first) {}

    DataReader(Registry registry, Config root, Path dataRoot, long seed, String name) {
        this.registry = registry;
        this.root = root;
        this.seed = seed;
        this.name = name;
        this.entry = root.section("datasets").section(name);
        entry.allow(Stream.concat(COMMON_KEYS.stream(), ownKeys().stream()).toList());
        this.folder = new DataFolder(dataRoot, entry.only(key -> !entry.has(SIMULATOR)));
    }

    List<DataPlan> read() {
        Config options = entry.only(key -> !COMMON_KEYS.contains(key));
        if (entry.has(SIMULATOR)) {
            return GridPoint.allOf(options).stream()
                    .map(point -> plan(simulated(point)))
                    .toList();
        }
        StudyData data = fromFiles();
        return List.of(plan(new Variant(name, name, "", Map.of(), options, unused -> data, data)));
    }

    private List<String> ownKeys() {
        if (entry.has(SIMULATOR)) {
            return simulator().keys();
        }
        // A misspelt 'simulator' is the fault to name, not the simulator's keys that it leaves stranded.
        entry.only(key -> Spelling.suggest(key, List.of(SIMULATOR)).endsWith("?"))
                .allow(List.of(SIMULATOR));
        if (entry.keys().isEmpty() || entry.has(SAMPLES)) {
            throw entry.refusal(
                    SIMULATOR,
                    "A data set needs either 'views' that name files, or a 'simulator' such as sparse-factors.");
        }
        return FILE_KEYS;
    }

    private Simulator simulator() {
        return Objects.requireNonNull(registry.simulators()
                .get(entry.choice(SIMULATOR, SIMULATOR, registry.simulators().keySet())));
    }

    private Variant simulated(GridPoint point) {
        LongFunction<StudyData> source = simulator().configure(point.config());
        List<String> others = point.chosen().entrySet().stream()
                .filter(choice -> !choice.getKey().equals(SAMPLES))
                .map(choice -> choice.getKey() + choice.getValue())
                .toList();
        List<String> parts = new ArrayList<>(others);
        if (point.chosen().containsKey(SAMPLES)) {
            parts.add(0, sizeName(point.config().text(SAMPLES)));
        }
        String full = qualified(parts);
        StudyData first = source.apply(DataPlan.dataSeed(seed, full, 1));
        String size = sizeName(Integer.toString(first.dataset().samples().size()));
        String folderName = Stream.concat(Stream.of(size), others.stream()).collect(Collectors.joining("-"));
        return new Variant(
                full,
                qualified(others),
                folderName,
                point.chosen(),
                point.config().with(SIMULATOR, simulator().name()),
                source,
                first);
    }

    private String qualified(List<String> parts) {
        return parts.isEmpty() ? name : name + "/" + String.join("-", parts);
    }

    private static String sizeName(String samples) {
        return "n" + "0".repeat(Math.max(0, 3 - samples.length())) + samples;
    }

    private StudyData fromFiles() {
        Dataset views = folder.views(entry, "views");
        List<Matrix> truth = entry.has("truth") ? folder.truth(entry, "truth", views) : List.of();
        Optional<Metadata> labels = entry.has("labels") ? Optional.of(folder.table(entry, "labels")) : Optional.empty();
        Optional<Metadata> aligned = entry.at("labels", () -> labels.map(table -> table.alignedTo(views.samples())));
        return entry.at("truth", () -> new StudyData(views, truth, aligned));
    }

    private DataPlan plan(Variant variant) {
        StudyData data = variant.first();
        Config steps = (entry.has(PREPROCESS) ? entry : root).names(PREPROCESS);
        Preprocessing preprocessing = Preprocessing.read(steps, data.viewNames(), folder::optionsOf);
        Config options = taskOptions(data);
        Task task = Objects.requireNonNull(registry.tasks()
                .get(options.choice("name", TASK, registry.tasks().keySet())));
        options.allow(Stream.concat(Stream.of("name"), task.keys().stream()).toList());
        requireWholeViews(entry.at(PREPROCESS, () -> preprocessing.viewsCut(data.dataset())), task, options);
        Consumer<Trial> protocol = task.configure(options, data, folder);
        List<Reference> references = references(variant.name());
        List<String> checksums = folder.files().stream().map(Digests::ofFile).toList();
        return new DataPlan(
                new DatasetInfo(
                        variant.name(),
                        variant.family(),
                        data.dataset().samples().size(),
                        !entry.has(SIMULATOR),
                        variant.grid()),
                name,
                variant.folderName(),
                variant.source(),
                preprocessing,
                entry.has(SIMULATOR) ? Optional.of(simulator().name()) : Optional.empty(),
                task,
                options,
                protocol,
                facts(data),
                preprocessing.leavesMissingCells(task.cellsFitted(options, data)),
                references,
                folder.files(),
                folder.notices(),
                Digests.of(variant.name(), variant.options().toYaml(), steps.toYaml(), options.toYaml(), checksums));
    }

    /** True loadings, pairs of genes and pixels are all found by a feature's place. */
    private static void requireWholeViews(List<String> cut, Task task, Config options) {
        boolean cutImage = options.has("image") && cut.contains(options.text("target", ""));
        if (cutImage || (!cut.isEmpty() && List.of("recovery", "ranking").contains(task.name()))) {
            throw options.refusal(
                    "name", "This task needs every feature, so 'top-features' cannot cut " + Spelling.some(cut) + ".");
        }
    }

    /** The data set's own keys, over those of the study's task if both mean the same task. */
    private Config taskOptions(StudyData data) {
        Config own = entry.sectionOr(TASK, "name");
        Config shared = root.sectionOr(TASK, "name");
        boolean same =
                !own.has("name") || !shared.has("name") || own.text("name").equals(shared.text("name"));
        Config merged = same ? own.orElse(shared) : own;
        if (merged.has("name")) {
            return merged;
        }
        String usual = data.truth().isEmpty() ? "fit" : "recovery";
        if (!Objects.requireNonNull(registry.tasks().get(usual)).keys().containsAll(merged.keys())) {
            merged.allow(Stream.concat(
                            Stream.of("name"),
                            registry.tasks().values().stream().flatMap(task -> task.keys().stream()))
                    .toList());
            throw merged.refusal(
                    "name",
                    "Give the task a 'name'. "
                            + Spelling.suggest("", registry.tasks().keySet()));
        }
        return merged.with("name", usual);
    }

    private List<Reference> references(String dataset) {
        if (!entry.has(REFERENCES)) {
            return List.of();
        }
        Config given = entry.section(REFERENCES);
        given.allow(List.of("file", "metric", "column"));
        String metric = given.choice("metric", "metric", registry.metrics().keySet());
        Metadata table = folder.table(given, "file");
        List<String> numeric = table.columns().stream()
                .filter(MetadataColumn::isNumeric)
                .map(MetadataColumn::name)
                .toList();
        MetadataColumn column = table.column(given.choice("column", "column of numbers", numeric));
        return IntStream.range(0, table.samples().size())
                .filter(row -> Double.isFinite(column.number(row)))
                .mapToObj(row -> new Reference(dataset, table.samples().get(row), metric, column.number(row)))
                .toList();
    }

    private static Map<String, String> facts(StudyData data) {
        int samples = data.dataset().samples().size();
        IntSummaryStatistics widths = data.dataset().views().stream()
                .mapToInt(view -> view.features().size())
                .summaryStatistics();
        Map<String, String> facts = new TreeMap<>();
        facts.put("data.samples", Integer.toString(samples));
        facts.put("data.smallest-side", Integer.toString(Math.min(samples, widths.getMin())));
        facts.put("data.half-rank", Long.toString(Math.max(1, Math.min(samples, widths.getSum()) / 2)));
        if (!data.truth().isEmpty()) {
            facts.put("data.true-factors", Integer.toString(StandardMetrics.activeFactors(data.truth())));
        }
        return facts;
    }
}
