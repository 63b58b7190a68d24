package org.ngfa.io.table.internal;

import java.util.List;

/** Makes something of a table's rows. It may be called again for the same table. */
@FunctionalInterface
interface TableParser<T> {
    /**
     * Reads all rows.
     *
     * @param likelyMark the decimal mark to assume until a cell settles it
     */
    T parse(Rows rows, char likelyMark, List<String> notices);
}
