package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.source.Origin;

/**
 * A table whose rows come in batches, each a list of columns.
 *
 * @param headings null if the columns have no names
 */
public record TypedTable(
        Origin origin, @Nullable List<String> headings, RowNames rowNames, int batches, Batches source) {
    /** What a format says about the names of the rows. */
    enum RowNames {
        FIRST_COLUMN,
        NONE,
        /** They are looked for as in text, where an index without a name is a first column without a heading. */
        OPEN,
        /** Open, and the rows have the numbers that pandas gives them by default, which it does not store. */
        COUNTED_FROM_0,
        /** Likewise for R. */
        COUNTED_FROM_1
    }

    @FunctionalInterface
    interface Batches {
        List<TypedColumn> read(int batch) throws IOException;
    }
}
