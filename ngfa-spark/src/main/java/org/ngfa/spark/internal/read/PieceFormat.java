package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** The driver's side of reading one table in pieces, from one file or from several that continue each other. */
interface PieceFormat {
    /** The executors' side. */
    @FunctionalInterface
    interface Opener extends Serializable {
        RowReader open(FilePiece piece) throws IOException;
    }

    /** The pieces in which a scanned file is read. */
    List<FilePiece> pieces(FileScan scan);

    Opener opener();

    /** Takes the rows' names in order, and refuses a sample that has none or is given twice. */
    void takeName(StoredFile file, String name, long line);

    /** The table's names and shape once all rows are read. Completes the notices about it. */
    ParsedView outline(String name, int rows, ReadLog log);
}
