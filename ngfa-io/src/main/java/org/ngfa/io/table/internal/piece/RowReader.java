package org.ngfa.io.table.internal.piece;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one piece of a file. Bad input throws {@link org.ngfa.core.InputException}. */
public interface RowReader extends Closeable {
    /** The number of values in a row. */
    int width();

    /** Moves to the next row and reads its values, unless it is dropped. False at the end. */
    boolean next(double[] values) throws IOException;

    /** Null if rows have no names. */
    @Nullable
    String name();

    long line();

    boolean isDropped();

    /** What is left to say after the last row. */
    default List<String> finish() {
        return List.of();
    }
}
