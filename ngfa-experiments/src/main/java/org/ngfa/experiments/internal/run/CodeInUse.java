package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.baselines.Pca;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.internal.origin.Contribution;
import org.ngfa.core.internal.origin.Contribution.Kind;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.MethodPlan;
import org.ngfa.experiments.internal.plan.Registry;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.results.Details.Source;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.io.table.ViewReader;
import org.ngfa.metrics.Stability;

/**
 * Digests of the code that each job and metric runs: ngfa's own, and the jars of the plug-ins that it uses. A version number would let
 * a job outlive a rebuilt plug-in, which is what a researcher changes most often.
 */
public final class CodeInUse {
    private final Registry registry;
    private final Set<Path> own =
            locations(Stream.of(Method.class, Stability.class, ViewReader.class, Pca.class, CodeInUse.class));
    private final Map<Path, String> digests = new ConcurrentHashMap<>();
    private final Map<Class<?>, Set<Path>> jars = new ConcurrentHashMap<>();

    /** Something that a config chose by name, and a class of the code behind it. */
    private record Use(String name, Class<?> code) {}

    public CodeInUse(Registry registry) {
        this.registry = registry;
    }

    /** Covers the job's method with its parts, its task and its simulator. */
    String of(Job job) {
        return digestOf(uses(job));
    }

    String of(Metric<?> metric) {
        return digestOf(uses(metric));
    }

    /** ngfa itself, then each jar of a plug-in that the study uses, then its data files. */
    public List<Source> sources(StudyPlan plan) {
        Map<Path, Set<String>> supplied = new TreeMap<>();
        Stream.concat(
                        plan.jobs().stream().filter(job -> job.repeat() == 1).flatMap(this::uses),
                        plan.metrics().stream().flatMap(this::uses))
                .forEach(use -> jarsOf(use.code())
                        .forEach(jar -> supplied.computeIfAbsent(jar, first -> new TreeSet<>())
                                .add(use.name())));
        List<Source> sources = new ArrayList<>();
        sources.add(new Source("ngfa", "ngfa " + Provenance.currentVersion(), digestOf(Stream.empty()), ""));
        supplied.forEach((jar, names) -> sources.add(
                new Source("plug-in", String.valueOf(jar.getFileName()), digest(jar), String.join(", ", names))));
        plan.datasets()
                .forEach(data -> data.files()
                        .forEach(file -> sources.add(
                                new Source("data", String.valueOf(file.getFileName()), digest(file), data.name()))));
        return sources;
    }

    private Stream<Use> uses(Job job) {
        MethodPlan method = job.method();
        Set<String> words = method.possibleSettings().stream()
                .flatMap(settings -> settings.asMap().values().stream())
                .flatMap(value -> Stream.concat(Stream.of(value), Arrays.stream(value.split("[,=+\\s]"))))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return Stream.of(
                        named(Kind.METHOD, method.name(), registry.methods().get(method.name())),
                        named(Kind.TASK, job.data().task().name(), job.data().task()),
                        job.data().simulator().stream()
                                .flatMap(name -> named(
                                        Kind.SIMULATOR,
                                        name,
                                        registry.simulators().get(name))),
                        parts().filter(part -> words.contains(part.name().toLowerCase(Locale.ROOT))))
                .flatMap(Function.identity());
    }

    private Stream<Use> uses(Metric<?> metric) {
        return named(Kind.METRIC, metric.name(), metric.score());
    }

    private Stream<Use> parts() {
        return Stream.concat(
                added(Kind.PART),
                registry.partsBySetting().values().stream()
                        .flatMap(List::stream)
                        .map(type -> new Use(type.name(), type.factory().getClass())));
    }

    /** The plug-in that added a thing counts, and so does the thing's own class, which may lie in another jar. */
    private Stream<Use> named(Kind kind, String name, @Nullable Object thing) {
        return Stream.concat(
                added(kind).filter(use -> use.name().equals(name)),
                Stream.ofNullable(thing).map(given -> new Use(name, given.getClass())));
    }

    private Stream<Use> added(Kind kind) {
        return registry.contributions().stream()
                .filter(added -> added.kind() == kind)
                .map(added -> new Use(added.name(), added.plugin()));
    }

    private String digestOf(Stream<Use> uses) {
        Stream<Path> used = Stream.concat(own.stream(), uses.flatMap(use -> jarsOf(use.code()).stream()));
        return Digests.of(
                Provenance.currentVersion(),
                used.distinct().map(this::digest).sorted().toList());
    }

    /** Jars that were loaded beside a plug-in and hold none themselves are taken to be its libraries. */
    private Set<Path> jarsOf(Class<?> code) {
        return jars.computeIfAbsent(code, type -> {
            Set<Path> found = locations(Stream.of(type));
            if (type.getClassLoader() instanceof URLClassLoader loader
                    && !loader.equals(Method.class.getClassLoader())) {
                Set<Path> plugins = locations(registry.contributions().stream().map(Contribution::plugin));
                Arrays.stream(loader.getURLs())
                        .flatMap(CodeInUse::fileAt)
                        .filter(jar -> !plugins.contains(jar))
                        .forEach(found::add);
            }
            found.removeAll(own);
            return found;
        });
    }

    private static Set<Path> locations(Stream<Class<?>> classes) {
        return classes.flatMap(
                        type -> Stream.ofNullable(type.getProtectionDomain().getCodeSource()))
                .flatMap(source -> Stream.ofNullable(source.getLocation()))
                .flatMap(CodeInUse::fileAt)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static Stream<Path> fileAt(URL location) {
        try {
            return location.getProtocol().equals("file") ? Stream.of(Path.of(location.toURI())) : Stream.empty();
        } catch (URISyntaxException | IllegalArgumentException notAFile) {
            return Stream.empty();
        }
    }

    /** That of a file's bytes, or of all classes in a folder. */
    private String digest(Path location) {
        return digests.computeIfAbsent(
                location, path -> Files.isDirectory(path) ? digestOfClasses(path) : Digests.ofFile(path));
    }

    private static String digestOfClasses(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return Digests.of(files.filter(file -> file.toString().endsWith(".class") && Files.isRegularFile(file))
                    .sorted()
                    .map(Digests::ofFile)
                    .toList());
        } catch (IOException unreadable) {
            throw new UncheckedIOException("Cannot read '" + folder + "'.", unreadable);
        }
    }
}
