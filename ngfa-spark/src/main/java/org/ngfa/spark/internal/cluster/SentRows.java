package org.ngfa.spark.internal.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;

/**
 * Consecutive rows of a view on their way to an executor. Sparse rows stay sparse.
 *
 * @param columns those of each row's values; none if the rows are dense
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and as large as the data.
public record SentRows(int first, int[][] columns, double[][] values) implements Serializable {
    /** The rows from {@code first} to before {@code end}. */
    public static SentRows of(View view, int first, int end) {
        if (!view.isSparse()) {
            return new SentRows(
                    first,
                    new int[0][],
                    IntStream.range(first, end).mapToObj(view::row).toArray(double[][]::new));
        }
        List<SparseRow> rows =
                IntStream.range(first, end).mapToObj(view::stored).toList();
        return new SentRows(
                first,
                rows.stream()
                        .map(row ->
                                IntStream.range(0, row.size()).map(row::column).toArray())
                        .toArray(int[][]::new),
                rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToDouble(row::value)
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** A view of these rows alone. */
    public View asView(String name, List<String> samples, List<String> features) {
        return columns.length == 0
                ? View.wrap(name, samples, features, values)
                : View.sparse(name, samples, features, columns, values);
    }

    /** All entries, row by row. */
    public double[] entries(int width) {
        double[] entries = new double[values.length * width];
        for (int n = 0; n < values.length; n++) {
            for (int i = 0; i < values[n].length; i++) {
                entries[n * width + (columns.length == 0 ? i : columns[n][i])] = values[n][i];
            }
        }
        return entries;
    }
}
