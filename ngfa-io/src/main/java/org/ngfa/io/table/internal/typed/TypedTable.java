package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.source.Origin;

/**
 * A table whose rows come in batches, each a list of columns.
 *
 * @param headings null if the columns have no names
 * @param rowNames whether the first column names the rows; null if the format does not say
 */
public record TypedTable(
        Origin origin,
        @Nullable List<String> headings,
        @Nullable Boolean rowNames,
        int batches,
        Batches source) {
    private static final Pattern PANDAS_INDEX = Pattern.compile("\"index_columns\": ?\\[\"([^\"\\\\]*)\"");

    @FunctionalInterface
    interface Batches {
        List<TypedColumn> read(int batch) throws IOException;
    }

    /** A table that pandas may have written. It stores its index last, and says so in {@code pandas}. */
    static TypedTable withIndexFirst(String file, List<String> headings, String pandas, int batches, Batches source) {
        Matcher named = PANDAS_INDEX.matcher(pandas);
        int index = named.find() ? headings.indexOf(named.group(1)) : -1;
        List<String> names = toFront(headings, index).stream()
                .map(name -> name.startsWith("__index_level_") ? "" : name)
                .toList();
        // An index without a name may be no more than row numbers.
        boolean hasName = index >= 0 && !names.get(0).isEmpty();
        Boolean rowNames = hasName ? Boolean.TRUE : null;
        return new TypedTable(
                new Origin(file, "table", null), names, rowNames, batches, batch -> toFront(source.read(batch), index));
    }

    private static <T> List<T> toFront(List<T> items, int index) {
        List<T> moved = new ArrayList<>(items);
        if (index > 0) {
            moved.add(0, moved.remove(index));
        }
        return moved;
    }
}
