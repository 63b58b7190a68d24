package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.layout.Selection;
import org.ngfa.io.table.internal.piece.SplitTextTable;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads Parquet files with a column for each feature, or for each sample. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class ParquetPieces implements PieceFormat {
    static final String MAGIC = "PAR1\025";

    private final Map<String, String> options;
    private final ReadSettings settings;
    private final StoredFile first;
    private final ParquetColumns columns;
    private final List<String> names = new ArrayList<>();
    private final List<String> dropped = new ArrayList<>();
    private final Map<String, Place> placeOfSample = new HashMap<>();

    private record Place(String file, long row) {
        @Override
        public String toString() {
            return file + ", row " + row;
        }
    }

    /** What only the reader of a whole table serves is left to it if the file is {@code alone}, and else refused. */
    ParquetPieces(StoredFile first, Map<String, String> options, boolean alone) {
        this.options = new HashMap<>(options);
        this.settings = ReadSettings.parse(options);
        this.first = first;
        Optional<String> option = Boolean.TRUE.equals(settings.longLayout())
                ? Optional.of("layout long")
                : Stream.of("keep", "name-column", "long-columns")
                        .filter(options::containsKey)
                        .findFirst();
        if (option.isPresent()) {
            throw needsWhole(alone, "cannot be read with --" + option.get() + ". Use --drop and --row-names");
        }
        try (ParquetRows schemaOnly = new ParquetRows(new FilePiece(first, 0, 0, 0), settings)) {
            columns = schemaOnly.columns();
        } catch (IOException unreadable) {
            throw InputFile.refusal(first.name(), unreadable);
        }
        List<String> annotation = columns.headings().stream()
                .filter(KnownHeadings.certainAmong(settings.samplesInColumns())::contains)
                .toList();
        if (!annotation.isEmpty()) {
            throw needsWhole(
                    alone, "cannot have the annotation " + Origin.some(annotation) + ". Leave it out with --drop");
        }
    }

    private RuntimeException needsWhole(boolean alone, String refusal) {
        return alone
                ? new SplitTextTable.Indivisible()
                : new InputException(
                        first.name() + " is one of several Parquet files, which " + refusal + ", or write one file.");
    }

    @Override
    public List<FilePiece> pieces(FileScan scan) {
        return scan.pieces();
    }

    @Override
    public Opener opener() {
        Map<String, String> sent = options;
        String model = first.name();
        int shape = shape(columns);
        return piece -> {
            ParquetRows rows = new ParquetRows(piece, ReadSettings.parse(sent));
            if (shape(rows.columns()) != shape) {
                rows.close();
                throw SplitTextTable.otherColumns(piece.file().name(), model);
            }
            return rows;
        };
    }

    @Override
    public void takeName(StoredFile file, String name, long line) {
        if (settings.drop().contains(name)) {
            dropped.add(name);
            return;
        }
        names.add(name);
        if (settings.samplesInColumns()) {
            return;
        }
        Place place = new Place(file.name(), line);
        if (name.isEmpty()) {
            throw new InputException(place + ": the sample has no name.");
        }
        Place earlier = placeOfSample.put(name, place);
        if (earlier != null) {
            throw new InputException(place + ": sample " + Origin.quote(name) + " is given twice, first in " + earlier
                    + ". Rename or remove one.");
        }
    }

    @Override
    public ParsedView outline(String name, int rows, ReadLog log) {
        Origin origin = Origin.of(name);
        if (rows == 0) {
            throw new InputException(origin + " has no rows of numbers.");
        }
        if (!settings.drop().isEmpty()) {
            dropped.addAll(columns.dropped());
            log.notice(Selection.dropNotice(origin, settings, dropped));
        }
        List<String> rowNames = columns.names() == null ? null : names;
        int width = columns.values().size();
        return settings.samplesInColumns()
                ? ParsedView.outline(origin, columns.headings(), rowNames, width, rows)
                : ParsedView.outline(origin, rowNames, columns.headings(), rows, width);
    }

    private static int shape(ParquetColumns columns) {
        return Objects.hash(columns.headings(), columns.names() == null);
    }
}
