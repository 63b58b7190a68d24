package org.ngfa.io.export;

import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.api.WritableNode;
import io.jhdf.object.message.DataSpace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.InputException;

/** Puts elements into an HDF5 group, each with the attributes by which anndata knows its encoding. */
record AnnDataGroupWriter(WritableGroup group) {
    static final String INDEX = "_index";

    private static final String COLUMNS = "column-order";

    /** jHDF writes a vector from one buffer. */
    private static final int MOST_STORED = Integer.MAX_VALUE / Double.BYTES;

    /** Marks this group as an {@code anndata} or a {@code MuData}. */
    AnnDataGroupWriter as(String encoding) {
        mark(group, encoding, "0.1.0");
        return this;
    }

    AnnDataGroupWriter dictionary(String name) {
        return new AnnDataGroupWriter(group.putGroup(name)).as("dict");
    }

    /** A Java array of numbers, of one or two dimensions. */
    void array(String name, Object numbers) {
        mark(group.putDataset(name, numbers), "array", "0.2.0");
    }

    void texts(String name, List<String> texts) {
        mark(group.putDataset(name, texts.toArray(String[]::new)), "string-array", "0.2.0");
    }

    void text(String name, String text) {
        mark(group.putDataset(name, text), "string", "0.2.0");
    }

    /** A data frame, into which the caller puts these columns. */
    AnnDataGroupWriter frame(String name, List<String> index, List<String> columns) {
        AnnDataGroupWriter frame = new AnnDataGroupWriter(group.putGroup(name));
        mark(frame.group, "dataframe", "0.2.0");
        frame.group.putAttribute(INDEX, INDEX);
        if (columns.isEmpty()) {
            frame.group.getAttributes().put(COLUMNS, new EmptyList(COLUMNS, frame.group));
        } else {
            frame.group.putAttribute(COLUMNS, columns.toArray(String[]::new));
        }
        frame.texts(INDEX, index);
        return frame;
    }

    /** A categorical column, in which an empty label is a missing value. */
    void labels(String name, List<String> labels) {
        List<String> categories = labels.stream()
                .filter(label -> !label.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (categories.isEmpty()) {
            array(name, labels.stream().mapToDouble(missing -> Double.NaN).toArray());
            return;
        }
        Map<String, Integer> codes = new HashMap<>();
        categories.forEach(label -> codes.put(label, codes.size()));
        AnnDataGroupWriter column = new AnnDataGroupWriter(group.putGroup(name));
        mark(column.group, "categorical", "0.2.0");
        column.group.putAttribute("ordered", (byte) 0);
        column.texts("categories", categories);
        column.array(
                "codes",
                labels.stream().mapToInt(label -> codes.getOrDefault(label, -1)).toArray());
    }

    /** These samples of the views side by side: a CSR matrix if any view is sparse. */
    void matrix(String name, List<TrainingView> views, int[] samples) {
        int width = views.stream().mapToInt(TrainingView::width).sum();
        if (views.stream().anyMatch(TrainingView::isSparse)) {
            sparse(name, views, samples, width);
            return;
        }
        double[][] rows = new double[samples.length][width];
        forEachStored(views, samples, (row, column, value) -> rows[row][column] = value);
        array(name, rows);
    }

    private void sparse(String name, List<TrainingView> views, int[] samples, int width) {
        int[] ends = new int[samples.length + 1];
        forEachStored(views, samples, (row, column, value) -> ends[row + 1]++);
        for (int row = 0; row < samples.length; row++) {
            if (ends[row + 1] > MOST_STORED - ends[row]) {
                throw new InputException("The views have more than " + MOST_STORED
                        + " entries that are not zero, the most that can be exported. Export the model without them.");
            }
            ends[row + 1] += ends[row];
        }
        int[] next = ends.clone();
        int[] columns = new int[ends[samples.length]];
        double[] values = new double[columns.length];
        forEachStored(views, samples, (row, column, value) -> {
            columns[next[row]] = column;
            values[next[row]++] = value;
        });
        WritableGroup matrix = group.putGroup(name);
        mark(matrix, "csr_matrix", "0.1.0");
        matrix.putAttribute("shape", new long[] {samples.length, width});
        matrix.putDataset("indptr", ends);
        matrix.putDataset("indices", columns);
        matrix.putDataset("data", values);
    }

    /** jHDF takes an attribute's type from its first element, so it cannot make this one itself. */
    private static final class EmptyList extends WritableAttributeImpl {
        EmptyList(String name, WritableNode node) {
            super(name, node, new String[] {""});
        }

        @Override
        public Object getData() {
            return new String[0];
        }

        @Override
        public DataSpace getDataSpace() {
            return DataSpace.fromObject(getData());
        }
    }

    private static void forEachStored(List<TrainingView> views, int[] samples, TrainingView.Entries entries) {
        int firstColumn = 0;
        for (TrainingView view : views) {
            for (int row = 0; row < samples.length; row++) {
                view.forEachStored(samples[row], row, firstColumn, entries);
            }
            firstColumn += view.width();
        }
    }

    private static void mark(WritableNode node, String encoding, String version) {
        node.putAttribute("encoding-type", encoding);
        node.putAttribute("encoding-version", version);
    }
}
