package org.ngfa.io.table.internal.row;

import org.ngfa.io.table.internal.source.ReadLog;

/** Makes something of a table's rows. It may be called again for the same table. */
@FunctionalInterface
public interface TableParser<T> {
    /**
     * Reads all rows.
     *
     * @param likelyMark the decimal mark to assume until a cell settles it
     */
    T parse(FieldRows rows, char likelyMark, ReadLog log);
}
