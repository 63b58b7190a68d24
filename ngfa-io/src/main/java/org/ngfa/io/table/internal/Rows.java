package org.ngfa.io.table.internal;

import org.jspecify.annotations.Nullable;

/** The rows of a text file or a sheet, one after another, without the empty ones. */
public interface Rows {
    /** The next row, which is valid until the next call; null at the end. */
    @Nullable
    Row next();

    Origin origin();

    /** What separates the cells; a comma for a sheet. */
    char separator();

    /** The share of the file that has been read; 1 if that is not known. */
    double progress();
}
