package org.ngfa.io.table;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.ngfa.core.Provenance;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.io.table.internal.ViewFile;
import org.ngfa.io.table.internal.join.ViewJoiner;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** What one source holds, before its views are joined with the others'. */
record ReadSource(
        ViewSource source,
        ReadSettings settings,
        Map<String, ParsedView> views,
        List<Provenance.Input> inputs,
        ReadLog log) {
    /**
     * Reads the sources side by side. A source that cannot be read throws only when its outcome is asked for, so that the
     * user is told of the first fault in the order given, whichever thread met one first.
     *
     * @param expected names that must not be taken for annotation
     */
    static List<Supplier<ReadSource>> all(List<ViewSource> sources, ReadOptions options, Set<String> expected) {
        try (Workers workers = new Workers(threadsFor(sources))) {
            return workers.map(sources.size(), index -> {
                try {
                    ReadSource read = of(sources.get(index), options, expected);
                    return () -> read;
                } catch (RuntimeException failure) {
                    return () -> {
                        throw failure;
                    };
                }
            });
        }
    }

    /** Pipes are read in turn, since one program may fill them in turn, or one pipe may be named twice. */
    private static int threadsFor(List<ViewSource> sources) {
        boolean stored = sources.stream()
                .map(ViewSource::file)
                .allMatch(file -> Files.isRegularFile(file) || Files.isDirectory(file));
        return stored ? Runtime.getRuntime().availableProcessors() : 1;
    }

    private static ReadSource of(ViewSource source, ReadOptions options, Set<String> expected) {
        ReadSettings settings =
                ReadSettings.parse(options.with(source.options()).asMap(), expected);
        ReadLog log = new ReadLog();
        try (InputFile file = ViewFile.open(source.file())) {
            Map<String, ParsedView> views =
                    new ViewFile(file, settings).read(source.name().orElse(null), ViewJoiner.stem(source.file()), log);
            return new ReadSource(source, settings, views, file.inputs(), log);
        }
    }
}
