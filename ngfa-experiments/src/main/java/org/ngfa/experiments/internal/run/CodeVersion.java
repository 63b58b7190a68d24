package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.plan.Registry;
import org.ngfa.io.table.ViewReader;
import org.ngfa.metrics.Stability;

/**
 * A digest of the code that a study runs. The version number alone would let a job outlive a rebuilt plug-in, which is
 * what a researcher changes most often.
 */
public final class CodeVersion {
    private CodeVersion() {}

    /** Covers the jars or class folders of ngfa, and of every method, prior, task, simulator and metric. */
    public static String of(Registry registry) {
        List<Class<?>> classes =
                new ArrayList<>(List.of(Method.class, Stability.class, ViewReader.class, CodeVersion.class));
        registry.partsBySetting()
                .values()
                .forEach(types ->
                        types.forEach(type -> classes.add(type.factory().getClass())));
        Stream.of(registry.methods(), registry.tasks(), registry.simulators())
                .forEach(named -> named.values().forEach(part -> classes.add(part.getClass())));
        registry.metrics().values().forEach(metric -> classes.add(metric.score().getClass()));
        List<String> digests = classes.stream()
                .flatMap(type -> location(type).stream())
                .distinct()
                .map(CodeVersion::digest)
                .sorted()
                .toList();
        return Digests.of(Provenance.currentVersion(), digests);
    }

    private static Optional<Path> location(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        try {
            return source == null
                            || source.getLocation() == null
                            || !source.getLocation().getProtocol().equals("file")
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException | IllegalArgumentException notAFile) {
            return Optional.empty();
        }
    }

    private static String digest(Path location) {
        try (Stream<Path> files = Files.walk(location)) {
            return Digests.of(files.filter(
                            file -> file.equals(location) || file.toString().endsWith(".class"))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .map(Digests::ofFile)
                    .toList());
        } catch (IOException unreadable) {
            throw new UncheckedIOException("Cannot read '" + location + "'.", unreadable);
        }
    }
}
