package org.ngfa.io.table.internal.omics;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.View;

/** Gathers entries in any order into the rows of a sparse view. Entries at one place add up, as in SciPy. */
final class SparseViewBuilder implements ViewBuilder {
    private static final int[] NO_COLUMNS = {};
    private static final double[] NO_VALUES = {};
    private static final int FIRST_CAPACITY = 8;

    private final int[][] columns;
    private final double[][] values;
    private final int[] sizes;

    SparseViewBuilder(int samples) {
        columns = new int[samples][];
        values = new double[samples][];
        sizes = new int[samples];
        Arrays.fill(columns, NO_COLUMNS);
        Arrays.fill(values, NO_VALUES);
    }

    @Override
    public void add(int sample, int feature, double value) {
        if (value == 0) {
            return;
        }
        int size = sizes[sample]++;
        if (size == columns[sample].length) {
            resize(sample, size + Math.max(FIRST_CAPACITY, size / 4));
        }
        columns[sample][size] = feature;
        values[sample][size] = value;
    }

    @Override
    public View build(String name, List<String> samples, List<String> features) {
        for (int sample = 0; sample < sizes.length; sample++) {
            if (!isRising(columns[sample], sizes[sample])) {
                sortAndMerge(sample);
            }
            if (sizes[sample] < columns[sample].length) {
                resize(sample, sizes[sample]);
            }
        }
        return View.sparse(name, samples, features, columns, values);
    }

    private void resize(int sample, int capacity) {
        columns[sample] = Arrays.copyOf(columns[sample], capacity);
        values[sample] = Arrays.copyOf(values[sample], capacity);
    }

    private static boolean isRising(int[] row, int size) {
        for (int i = 1; i < size; i++) {
            if (row[i] <= row[i - 1]) {
                return false;
            }
        }
        return true;
    }

    private void sortAndMerge(int sample) {
        int[] row = columns[sample];
        double[] unsorted = values[sample].clone();
        long[] columnAndPlace = new long[sizes[sample]];
        Arrays.setAll(columnAndPlace, i -> (long) row[i] << Integer.SIZE | i);
        Arrays.sort(columnAndPlace);
        sizes[sample] = 0;
        for (int i = 0; i < columnAndPlace.length; ) {
            long column = columnAndPlace[i] >> Integer.SIZE;
            double sum = 0;
            while (i < columnAndPlace.length && columnAndPlace[i] >> Integer.SIZE == column) {
                sum += unsorted[(int) columnAndPlace[i++]];
            }
            add(sample, (int) column, sum);
        }
    }
}
