package org.ngfa.io.table.internal.omics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;

/**
 * Gathers entries in any order into the rows of a sparse view. Entries at one place add up, as in SciPy. Meanwhile a small count
 * shares an int with its column.
 */
final class SparseViewBuilder implements ViewBuilder {
    private static final int[] NO_ENTRIES = {};
    private static final double[] NO_VALUES = {};
    private static final int FIRST_CAPACITY = 8;

    /** The low bits of an entry, which hold a count; they are 0 if the value is among the row's others. */
    private final int countBits;

    private final int[][] entries;
    private final int[] sizes;
    private final double[][] others;
    private final int[] otherSizes;

    SparseViewBuilder(int samples, int features) {
        countBits = Math.min(Byte.SIZE, Integer.numberOfLeadingZeros(features));
        entries = new int[samples][];
        sizes = new int[samples];
        others = new double[samples][];
        otherSizes = new int[samples];
        Arrays.fill(entries, NO_ENTRIES);
        Arrays.fill(others, NO_VALUES);
    }

    @Override
    public void add(int sample, int feature, double value) {
        if (value == 0) {
            return;
        }
        int count = value == ((int) value & (1 << countBits) - 1) ? (int) value : 0;
        if (sizes[sample] == entries[sample].length) {
            entries[sample] = Arrays.copyOf(entries[sample], grown(sizes[sample]));
        }
        entries[sample][sizes[sample]++] = feature << countBits | count;
        if (count == 0) {
            if (otherSizes[sample] == others[sample].length) {
                others[sample] = Arrays.copyOf(others[sample], grown(otherSizes[sample]));
            }
            others[sample][otherSizes[sample]++] = value;
        }
    }

    /** Each row is freed as it is finished, so the entries are never held twice. */
    @Override
    public View build(String name, List<String> samples, List<String> features) {
        return View.sparse(
                name,
                samples,
                features,
                IntStream.range(0, sizes.length)
                        .parallel()
                        .mapToObj(this::finished)
                        .toList());
    }

    private static int grown(int size) {
        return size + Math.max(FIRST_CAPACITY, size / 4);
    }

    private SparseRow finished(int sample) {
        int[] columns = new int[sizes[sample]];
        double[] values = new double[columns.length];
        boolean rising = true;
        for (int i = 0, other = 0; i < columns.length; i++) {
            int count = entries[sample][i] & (1 << countBits) - 1;
            columns[i] = entries[sample][i] >>> countBits;
            values[i] = count == 0 ? others[sample][other++] : count;
            rising &= i == 0 || columns[i] > columns[i - 1];
        }
        entries[sample] = NO_ENTRIES;
        others[sample] = NO_VALUES;
        return SparseRow.of(columns, values, rising ? columns.length : sortAndMerge(columns, values));
    }

    /** Returns how many entries are left. */
    private static int sortAndMerge(int[] columns, double[] values) {
        double[] unsorted = values.clone();
        long[] columnAndPlace = new long[columns.length];
        Arrays.setAll(columnAndPlace, i -> (long) columns[i] << Integer.SIZE | i);
        Arrays.sort(columnAndPlace);
        int size = 0;
        for (int i = 0; i < columnAndPlace.length; ) {
            long column = columnAndPlace[i] >> Integer.SIZE;
            double sum = 0;
            while (i < columnAndPlace.length && columnAndPlace[i] >> Integer.SIZE == column) {
                sum += unsorted[(int) columnAndPlace[i++]];
            }
            if (sum != 0) {
                columns[size] = (int) column;
                values[size++] = sum;
            }
        }
        return size;
    }
}
