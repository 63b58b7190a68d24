package org.ngfa.io.table.internal.omics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ngfa.core.Annotations;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.hdf5.Hdf5Values;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;

/**
 * One of AnnData's data frames: an array of records until anndata 0.6, and a group of columns since.
 *
 * @param index the names of the rows
 * @param reader reads a column by its name; empty if it is of a kind that has no label or number for each row
 */
record DataFrame(List<String> index, List<String> columns, Function<String, Optional<FrameColumn>> reader) {
    /** Reads the frame at a path below an AnnData or MuData group. */
    static DataFrame at(Hdf5Node owner, String path) {
        Hdf5Node frame = owner.get(path);
        return frame.isRecordArray() ? ofRecords(frame, owner) : ofGroup(frame);
    }

    static boolean isOne(Hdf5Node node) {
        return node.text("_index").isPresent();
    }

    Optional<FrameColumn> column(String name) {
        return reader.apply(name).filter(column -> column.size() == index.size());
    }

    DataFrame without(Predicate<String> unwanted) {
        return new DataFrame(index, columns.stream().filter(unwanted.negate()).toList(), reader);
    }

    /** The columns as annotations of these samples, which stand for the rows in turn. */
    Annotations annotations(List<String> samples, Origin origin, ReadLog log) {
        Annotations all = Annotations.NONE;
        List<String> unread = new ArrayList<>();
        for (String name : columns) {
            Optional<FrameColumn> column = column(name);
            if (column.isPresent()) {
                all = column.get().addTo(all, name, samples);
            } else {
                unread.add(name);
            }
        }
        if (!unread.isEmpty()) {
            log.notice(origin + ": annotations that are neither labels nor numbers were left out: "
                    + Origin.some(unread) + ".");
        }
        return all;
    }

    /** A column's labels, if it is there and holds labels. */
    Optional<List<String>> labels(String name) {
        return columns.contains(name) && column(name).orElse(null) instanceof FrameColumn.Labels labels
                ? Optional.of(labels.values())
                : Optional.empty();
    }

    private static DataFrame ofRecords(Hdf5Node frame, Hdf5Node owner) {
        Map<String, Hdf5Values> fields = frame.fields();
        List<String> names = List.copyOf(fields.keySet());
        String index = names.contains("index") || names.isEmpty() ? "index" : names.get(0);
        Hdf5Values rows = fields.get(index);
        if (rows == null) {
            throw frame.fault("has no names");
        }
        return new DataFrame(
                rows.texts(),
                names.stream().filter(name -> !name.equals(index)).toList(),
                name -> Optional.ofNullable(fields.get(name))
                        .map(values -> decoded(values, owner.find("uns/" + name + "_categories"))));
    }

    private static DataFrame ofGroup(Hdf5Node frame) {
        String index = frame.text("_index").orElse("_index");
        Hdf5Node rows = frame.get(index);
        List<String> names =
                frame.attribute("column-order").map(Hdf5Values::texts).orElse(List.of());
        return new DataFrame(
                read(frame, index).orElse(null) instanceof FrameColumn.Labels labels
                        ? labels.values()
                        : rows.find("values").orElse(rows).values().texts(),
                names.stream().filter(name -> !name.equals(index)).toList(),
                name -> read(frame, name));
    }

    private static Optional<FrameColumn> read(Hdf5Node frame, String name) {
        Hdf5Node column = frame.get(name);
        if (!column.isGroup()) {
            return column.isPlainArray()
                    ? Optional.of(decoded(column.values(), frame.find("__categories/" + name)))
                    : Optional.empty();
        }
        if (column.find("codes").isPresent()) {
            return Optional.of(decoded(column.get("codes").values(), Optional.of(column.get("categories"))));
        }
        return column.find("mask")
                .map(mask -> FrameColumn.of(column.get("values").values())
                        .masked(mask.values().numbers()));
    }

    private static FrameColumn decoded(Hdf5Values values, Optional<Hdf5Node> categories) {
        return categories
                .filter(present -> !values.isText())
                .map(names -> names.find("values").orElse(names).values().texts())
                .map(names -> FrameColumn.categorical(values.numbers(), names))
                .orElseGet(() -> FrameColumn.of(values));
    }
}
