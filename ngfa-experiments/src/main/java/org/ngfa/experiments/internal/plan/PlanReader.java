package org.ngfa.experiments.internal.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.FitContext;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.internal.data.DataFolder;
import org.ngfa.experiments.internal.external.Program;
import org.ngfa.experiments.internal.tasks.FitCosts;
import org.ngfa.experiments.internal.tasks.ImputationTask;
import org.ngfa.experiments.internal.tasks.Predictive;
import org.ngfa.experiments.plugin.Fits;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Task;

/** Checks a whole config, data files included, and lays out its jobs. */
public final class PlanReader {
    private static final String DATASETS = "datasets";
    private static final String METHODS = "methods";
    private static final String METRICS = "metrics";
    private static final String DATA = "data";
    private static final String CURVES = "curves";
    private static final Setting<Boolean> KEEP_FITS = Setting.flag("keep-fits", true, "Store the fitted models");
    private static final int MOST_JOBS = 1_000_000;
    private static final Setting<Integer> REPEATS = Setting.count("repeats", 1, 1, "Repeats");
    private static final Setting<Integer> THREADS = Setting.count("threads-per-fit", 1, 1, "Threads of one fit");
    private static final Set<Class<?>> OF_EVERY_TASK = Set.of(Fits.class, FitCosts.class);
    private static final List<String> KEYS = List.of(
            "name",
            "description",
            "seed",
            REPEATS.key(),
            THREADS.key(),
            DATA,
            "variables",
            "task",
            "preprocess",
            DATASETS,
            "settings",
            METHODS,
            METRICS,
            CURVES,
            KEEP_FITS.key());

    private final Registry registry;
    private final Config root;
    private final Path home;
    private final Path dataRoot;
    private final long seed;
    private final int repeats;

    /** Data are read from {@code dataOption}, or else from the config's {@code data}, taken from {@code home}. */
    public PlanReader(Registry registry, Config root, Path home, Optional<Path> dataOption) {
        this.registry = registry;
        this.root = root;
        this.home = home;
        checkKeys();
        Path configured = DataFolder.resolve(home, root, DATA, root.text(DATA, ""));
        this.dataRoot = dataOption.orElse(configured);
        this.seed = readSeed();
        this.repeats = root.get(REPEATS);
    }

    /** The plan of the whole study; {@code fallbackName} names it unless the config does. */
    public StudyPlan study(String fallbackName) {
        List<MethodEntry> methods = MethodEntry.readAll(registry, root, home);
        root.choices(METRICS, "metric", registry.metrics().keySet());
        int threads = root.get(THREADS);
        String name = root.text("name", fallbackName);
        String description = root.text("description", "");
        List<DataPlan> datasets = datasets(entries());
        List<Job> first = firstRepeat(datasets, methods);
        checkSize(first.size());
        List<Job> jobs = IntStream.rangeClosed(1, repeats)
                .boxed()
                .flatMap(repeat -> first.stream().map(job -> new Job(job.data(), job.method(), repeat)))
                .toList();
        List<Metric<?>> metrics = metrics(datasets);
        Config resolved = root.with("name", name)
                .with("seed", Long.toString(seed))
                .with(REPEATS.key(), Integer.toString(repeats))
                .with(METHODS, withDefaults(methods, first))
                .with(METRICS, metrics.stream().map(Metric::name).toList());
        if (datasets.stream().anyMatch(data -> !data.files().isEmpty())) {
            resolved = resolved.with(DATA, dataRoot.toAbsolutePath().normalize().toString());
        }
        List<String> labels = methods.stream().map(MethodEntry::label).toList();
        return new StudyPlan(
                name,
                description,
                seed,
                repeats,
                threads,
                datasets,
                labels,
                metrics,
                curves(metrics),
                root.get(KEEP_FITS),
                jobs,
                resolved.toYaml());
    }

    /** A plan of the simulated data sets alone, with no jobs. */
    public StudyPlan simulations() {
        List<String> simulated = entries().stream()
                .filter(name -> root.section(DATASETS).section(name).has(DataReader.SIMULATOR))
                .toList();
        if (simulated.size() == entries().size() && root.has(METHODS)) {
            return study("");
        }
        if (simulated.isEmpty()) {
            entries()
                    .forEach(name -> root.section(DATASETS)
                            .section(name)
                            .only(key -> key.startsWith("sim"))
                            .allow(List.of(DataReader.SIMULATOR)));
            throw root.refusal(DATASETS, "No data set has a 'simulator', so there is nothing to simulate.");
        }
        List<DataPlan> datasets = datasets(simulated);
        checkSize(datasets.size());
        return new StudyPlan("", "", seed, repeats, 1, datasets, List.of(), List.of(), List.of(), false, List.of(), "");
    }

    private void checkKeys() {
        for (String key : root.keys()) {

            if (registry.settingKeys().contains(key) && !KEYS.contains(key)) {
                throw root.refusal(
                        key,
                        "This is a method's setting. Give it to all methods as settings." + key
                                + ", or to one as methods.NAME." + key + ".");
            }
        }
        root.allow(KEYS);
    }

    private long readSeed() {
        String text = root.text("seed", Long.toString(FitContext.DEFAULT_SEED));
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException notWhole) {
            throw root.refusal("seed", "The seed must be a whole number of at most 18 digits, not '" + text + "'.");
        }
    }

    private void checkSize(int jobsPerRepeat) {
        if ((long) jobsPerRepeat * repeats > MOST_JOBS) {
            throw root.refusal(
                    REPEATS.key(),
                    "A study can have at most " + MOST_JOBS + " jobs, not " + (long) jobsPerRepeat * repeats + ".");
        }
    }

    private List<String> entries() {
        List<String> names = root.section(DATASETS).keys();
        if (names.isEmpty()) {
            throw root.refusal(DATASETS, "Give at least one data set under 'datasets'.");
        }
        return names;
    }

    private List<DataPlan> datasets(List<String> names) {
        List<DataReader> readers = names.stream()
                .map(name -> new DataReader(registry, root, dataRoot, seed, name))
                .toList();
        List<DataPlan> datasets =
                readers.stream().flatMap(reader -> reader.read().stream()).toList();
        Set<String> seen = new HashSet<>();
        for (DataPlan data : datasets) {
            if (!seen.add(data.name())) {
                throw root.section(DATASETS)
                        .refusal(data.entry(), "Two data sets would be named '" + data.name() + "'.");
            }
        }
        return datasets;
    }

    private List<Job> firstRepeat(List<DataPlan> datasets, List<MethodEntry> methods) {
        List<Job> jobs = new ArrayList<>();
        datasets.forEach(data ->
                methods.forEach(entry -> entry.on(data).ifPresent(method -> jobs.add(new Job(data, method, 1)))));
        for (MethodEntry entry : methods) {
            if (jobs.stream().noneMatch(job -> job.method().label().equals(entry.label()))) {
                throw root.names(METHODS)
                        .refusal(
                                entry.key(),
                                "'" + entry.name() + "' belongs to the task "
                                        + tasksWhere(task -> task.references().contains(entry.name()))
                                        + ", which no data set has.");
            }
        }
        return jobs;
    }

    private List<Metric<?>> metrics(List<DataPlan> datasets) {
        Set<Class<?>> evidence = new HashSet<>();
        datasets.forEach(data -> evidence.addAll(data.task().evidence()));
        if (root.texts(METRICS).isEmpty()) {
            // Predictive densities are slow, so a task that only predicts gives them when they are asked for.
            if (datasets.stream().noneMatch(data -> data.task() instanceof ImputationTask)) {
                evidence.remove(Predictive.class);
            }
            return registry.metrics().values().stream()
                    .filter(metric -> evidence.contains(metric.evidence())
                            || metric.name().equals("factors"))
                    .toList();
        }
        List<Metric<?>> metrics = new ArrayList<>();
        for (String name : root.texts(METRICS)) {
            Metric<?> metric = Objects.requireNonNull(registry.metrics().get(name));
            if (!OF_EVERY_TASK.contains(metric.evidence()) && !evidence.contains(metric.evidence())) {
                throw root.refusal(
                        METRICS,
                        "Metric '" + name + "' needs the task "
                                + tasksWhere(task -> task.evidence().contains(metric.evidence()))
                                + ", which no data set has.");
            }
            metrics.add(metric);
        }
        return metrics;
    }

    private List<Metric<?>> curves(List<Metric<?>> metrics) {
        List<String> names = root.choices(
                CURVES,
                "metric of this study",
                metrics.stream().map(Metric::name).toList());
        return metrics.stream().filter(metric -> names.contains(metric.name())).toList();
    }

    private String tasksWhere(Predicate<Task> test) {
        return Spelling.some(
                registry.tasks().values().stream().filter(test).map(Task::name).toList());
    }

    /** The methods, each with the settings that it has in all of its jobs, so that later defaults change nothing. */
    private Config withDefaults(List<MethodEntry> entries, List<Job> jobs) {
        Config methods = root.names(METHODS);
        for (String key : methods.keys()) {
            Set<String> labels = entries.stream()
                    .filter(entry -> entry.key().equals(key))
                    .map(MethodEntry::label)
                    .collect(Collectors.toSet());
            List<MethodPlan> plans = jobs.stream()
                    .map(Job::method)
                    .filter(plan -> labels.contains(plan.label()))
                    .toList();
            List<Map<String, String>> used =
                    plans.stream().map(plan -> plan.settings().asMap()).toList();
            Config given = methods.section(key);
            Config entry = plans.get(0)
                    .program()
                    .map(program -> given.with(Program.FOLDER, program.folder().toString()))
                    .orElse(given);
            for (Map.Entry<String, String> setting : used.get(0).entrySet()) {
                boolean chosen =
                        entry.has(setting.getKey()) || root.section("settings").has(setting.getKey());
                if (!chosen
                        && used.stream().allMatch(other -> setting.getValue().equals(other.get(setting.getKey())))) {
                    entry = entry.with(setting.getKey(), setting.getValue());
                }
            }
            methods = methods.with(key, entry);
        }
        return methods;
    }
}
