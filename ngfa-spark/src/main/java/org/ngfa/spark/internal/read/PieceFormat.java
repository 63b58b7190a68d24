package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.piece.SplitTable;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** The driver's side of reading one table in pieces, from one file or from several that continue each other. */
abstract class PieceFormat {
    private final Map<String, SplitTable> tables = new LinkedHashMap<>();
    private final ReadLog ofFirstRows = new ReadLog();

    /** The executors' side. */
    @FunctionalInterface
    interface Opener extends Serializable {
        RowReader open(FilePiece piece) throws IOException;
    }

    /** The pieces in which a scanned file is read. */
    abstract List<FilePiece> pieces(FileScan scan);

    abstract Opener opener();

    /** What holds for the first file holds for the others, and is said once. */
    final ReadLog logForNextFile() {
        return tables.isEmpty() ? ofFirstRows : new ReadLog();
    }

    /** Adds the next file, or refuses it if it does not continue the first. */
    final void add(StoredFile file, SplitTable table) {
        if (!tables.isEmpty()) {
            table.continueFrom(first());
        }
        tables.put(file.name(), table);
    }

    /** Takes the rows' names in order, and refuses a sample that has none or is given twice. */
    final void takeName(StoredFile file, String name, long line) {
        Objects.requireNonNull(tables.get(file.name())).takeName(name, line);
    }

    /** The table's names and shape once all rows are read. Completes the notices about it. */
    final ParsedView outline(String name, int rows, ReadLog log) {
        ReadLog said = new ReadLog();
        ParsedView view = first().outline(Origin.of(name), List.copyOf(tables.values()), rows, said);
        log.addAll(ofFirstRows);
        log.addAll(said);
        return view;
    }

    private SplitTable first() {
        return tables.values().iterator().next();
    }
}
