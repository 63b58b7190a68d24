package org.ngfa.io.table.internal.row;

import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.source.Origin;

/** The rows of a text file or a sheet, one after another, without the empty ones. */
public interface RowSource {
    /** The next row, which is valid until the next call; null at the end. */
    @Nullable
    FieldRow next();

    /**
     * Takes the next row only if it is nothing but a name, where {@code named}, and plain numbers to fill
     * {@code values}. This is a faster way to the result that {@link #next()} and {@link NumberParser} give.
     *
     * @return a row of the name alone; null if the row is still to be read
     */
    default @Nullable FieldRow nextIfPlain(boolean named, char mark, double[] values) {
        return null;
    }

    Origin origin();

    /** What separates the cells; a comma for a sheet. */
    char separator();

    /** The share of the file that has been read; 1 if that is not known. */
    double progress();
}
