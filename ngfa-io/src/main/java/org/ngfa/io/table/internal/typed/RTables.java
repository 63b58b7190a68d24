package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.typed.TypedTable.RowNames;

/** Finds the matrices and data frames in a file of R: the object itself, or those in a named list or a workspace. */
public final class RTables {
    private RTables() {}

    /**
     * The table that the user picked, or else all.
     *
     * @param several whether more than one may be read
     */
    public static List<TypedTable> of(
            InputFile file, ReadSettings settings, @Nullable String viewName, boolean several, ReadLog log)
            throws IOException {
        RObject root = RSerialization.read(file);
        if (isTable(root)) {
            return List.of(table(new Origin(file.name(), "object", null), root));
        }
        Map<String, RObject> found = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        if (!root.isMachinery()) {
            collect("", root, found, others);
        }
        List<String> names = List.copyOf(found.keySet());
        if (names.isEmpty()) {
            throw new InputException(file.name() + " is a file of R, but holds no plain matrix or data frame."
                    + (root.holdsOpaque()
                            ? " In R, save as.matrix(), assay() or as.data.frame() of your object."
                            : ""));
        }
        String chosen = FileParts.chosen(file.name(), "table", names, settings.sheet(), viewName);
        if (chosen != null) {
            found.keySet().retainAll(List.of(chosen));
        } else if (!several && names.size() > 1) {
            throw new InputException(file.name() + " has the tables " + FileParts.list(names) + ". Choose one as in "
                    + file.name() + "#" + names.get(0) + ".");
        } else if (!others.isEmpty()) {
            log.notice(file.name() + ": left out " + Origin.some(others)
                    + ", since a view is a plain matrix or a data frame.");
        }
        return found.entrySet().stream()
                .map(each -> table(new Origin(file.name(), "object", each.getKey()), each.getValue()))
                .toList();
    }

    private static void collect(String prefix, RObject list, Map<String, RObject> found, List<String> others) {
        List<String> names = list.tags().isEmpty() ? list.attribute("names").texts() : list.tags();
        for (int i = 0; i < list.items().size(); i++) {
            String name = prefix + (i < names.size() && !names.get(i).isEmpty() ? names.get(i) : "view" + (i + 1));
            RObject item = list.items().get(i);
            if (isTable(item)) {
                found.put(found.containsKey(name) ? name + "." + (i + 1) : name, item);
            } else if (item.items().isEmpty() || item.isMachinery()) {
                others.add(name);
            } else {
                collect(name + ".", item, found, others);
            }
        }
    }

    private static boolean isTable(RObject object) {
        return (object.is("data.frame") && !object.opaque())
                || (object.vector() != null && object.attribute("dim").texts().size() == 2);
    }

    private static TypedTable table(Origin origin, RObject object) {
        return object.is("data.frame") ? frame(origin, object) : matrix(origin, object);
    }

    private static TypedTable matrix(Origin origin, RObject matrix) {
        TypedColumn all = Objects.requireNonNull(matrix.vector());
        int height = (int) matrix.attribute("dim").number(0);
        int width = (int) matrix.attribute("dim").number(1);
        if (height < 1 || (long) height * width != all.size()) {
            throw new InputException(origin + " is empty or damaged.");
        }
        List<TypedColumn> columns = IntStream.range(0, width)
                .mapToObj(column -> all.slice(column * height, height))
                .toList();
        List<RObject> names = matrix.attribute("dimnames").items();
        TypedColumn rowNames = names.isEmpty() ? null : names.get(0).vector();
        List<String> headings = names.isEmpty() || names.get(1).vector() == null
                ? null
                : names.get(1).texts();
        return assemble(origin, headings, rowNames, rowNames != null ? RowNames.FIRST_COLUMN : RowNames.NONE, columns);
    }

    private static TypedTable frame(Origin origin, RObject frame) {
        RObject stored = frame.attribute("row.names");
        TypedColumn rowNames = Objects.requireNonNull(stored.vector());
        // R stores the row names 1 to n as NA and then n or -n.
        boolean numbered = rowNames.numbers() != null && rowNames.size() == 2 && Double.isNaN(stored.number(0));
        int height = numbered ? (int) Math.abs(stored.number(1)) : rowNames.size();
        Limits.checkCells(origin, (double) height * frame.items().size());
        List<TypedColumn> columns =
                frame.items().stream().map(column -> column(column, height)).toList();
        return assemble(
                origin,
                frame.attribute("names").texts(),
                numbered ? null : rowNames.asIndex(),
                numbered ? RowNames.COUNTED_FROM_1 : RowNames.OPEN,
                columns);
    }

    private static TypedColumn column(RObject column, int height) {
        TypedColumn values = column.vector();
        if (values == null || values.size() != height) {
            return TypedColumn.ofOtherType(height);
        }
        if (column.is("integer64")) {
            // The package bit64 keeps a whole number in the bits of a double, and the lowest stands for NA.
            IntToLongFunction whole = row -> Double.doubleToRawLongBits(column.number(row));
            return TypedColumn.ofWhole(height, row -> whole.applyAsLong(row) != Long.MIN_VALUE, whole, false);
        }
        if (column.is("POSIXct")) {
            return TypedColumn.ofTexts(
                    height,
                    row -> Double.isFinite(column.number(row))
                            ? Times.text(Instant.ofEpochMilli(Math.round(1000 * column.number(row))), true)
                            : null);
        }
        if (column.is("Date")) {
            return TypedColumn.ofTexts(
                    height,
                    row -> Double.isNaN(column.number(row))
                            ? null
                            : LocalDate.ofEpochDay((long) column.number(row)).toString());
        }
        return column.is("factor")
                ? Objects.requireNonNull(column.attribute("levels").vector()).decoding(values, 1)
                : values;
    }

    private static TypedTable assemble(
            Origin origin,
            @Nullable List<String> headings,
            @Nullable TypedColumn rowNames,
            RowNames named,
            List<TypedColumn> columns) {
        if (headings != null && headings.size() != columns.size()) {
            throw new InputException(origin + " is damaged: it has other numbers of names and columns.");
        }
        List<TypedColumn> all =
                Stream.concat(Stream.ofNullable(rowNames), columns.stream()).toList();
        List<String> header = headings == null || rowNames == null
                ? headings
                : Stream.concat(Stream.of(""), headings.stream()).toList();
        return new TypedTable(origin, header, named, 1, batch -> all);
    }
}
