package org.ngfa.spark.internal.read;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.ViewFile;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Has one executor read a file as a local fit would: workbooks, MAT files, long tables, and text that cannot be cut. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class WholeFile {
    private WholeFile() {}

    static ReadFindings read(
            JavaSparkContext spark, StoredFile file, Map<String, String> options, @Nullable String given, String stem) {
        Map<String, String> sent = new HashMap<>(options);
        return new ReadFindings(
                spark.parallelize(List.of(file), 1).flatMap(stored -> findings(stored, sent, given, stem)));
    }

    /** The file's views by name. */
    static Map<String, ClusterView> tables(ReadFindings reading, String file, ReadLog log) {
        Map<String, ClusterView> tables = new LinkedHashMap<>();
        reading.replay(log, finding -> {
            if (finding instanceof ReadFinding.Heading view) {
                ParsedView outline = ParsedView.outline(
                        new Origin(file, view.kind(), view.part()),
                        view.samples(),
                        view.features(),
                        reading.rows(view.piece(), view.piece() + 1),
                        view.width());
                for (ParsedView.Trait trait : view.traits()) {
                    outline = outline.with(trait);
                }
                tables.put(view.name(), reading.table(outline, view.piece(), view.piece() + 1, false));
            }
        });
        return tables;
    }

    private static Iterator<ReadFinding> findings(
            StoredFile file, Map<String, String> options, @Nullable String given, String stem) throws IOException {
        ReadLog log = new ReadLog();
        Map<String, ParsedView> views;
        Path copy = Files.createTempFile("ngfa-input", null);
        try {
            try (InputStream in = file.open();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            try (InputFile input = InputFile.open(copy, file.name())) {
                views = new ViewFile(input, ReadSettings.parse(options)).read(given, stem, log);
            }
        } catch (InputException refused) {
            return List.<ReadFinding>of(new ReadFinding.Refusal(forCluster(refused)))
                    .iterator();
        } finally {
            Files.delete(copy);
        }
        List<Iterator<ReadFinding>> parts = new ArrayList<>();
        parts.add(log.notices().stream()
                .<ReadFinding>map(text ->
                        log.warnings().contains(text) ? new ReadFinding.Warning(text) : new ReadFinding.Notice(text))
                .iterator());
        int piece = 0;
        for (Map.Entry<String, ParsedView> view : views.entrySet()) {
            add(piece++, view.getKey(), view.getValue(), parts);
        }
        // Batches are made as they are asked for, so that a view is never held twice.
        return Iterators.concat(parts.iterator());
    }

    private static String forCluster(InputException refused) {
        return String.valueOf(refused.getMessage())
                .replaceFirst(
                        "Give it more, as with JAVA_OPTS=-Xmx(\\w+)\\.",
                        "One executor has to read all of this file: give --executor-memory $1, or write it as Parquet"
                                + " or as a wide table in UTF-8 with no row of totals, and give its --decimal.");
    }

    private static void add(int piece, String name, ParsedView view, List<Iterator<ReadFinding>> parts)
            throws IOException {
        Origin origin = view.origin();
        parts.add(Iterators.singletonIterator(new ReadFinding.Heading(
                piece,
                name,
                origin.kind(),
                origin.part(),
                view.samples(),
                view.features(),
                view.width(),
                Set.copyOf(view.traits()))));
        parts.add(RowBatches.of(piece, () -> new Held(view.values())));
    }

    private static final class Held implements RowReader {
        private final View view;
        private int next;

        Held(View view) {
            this.view = view;
        }

        @Override
        public int width() {
            return view.features().size();
        }

        @Override
        public boolean next(double[] values) {
            if (next == view.samples().size()) {
                return false;
            }
            view.copyRow(next++, 0, values, 0, width());
            return true;
        }

        @Override
        public @Nullable String name() {
            return null;
        }

        @Override
        public long line() {
            return next;
        }

        @Override
        public boolean isDropped() {
            return false;
        }

        @Override
        public void close() {
            // Nothing is open.
        }
    }
}
