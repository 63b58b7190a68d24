package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/** What is always kept of one square of a view: where its entries are missing, and its sums of squares. */
final class Tile implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long[] COMPLETE = new long[0];

    /** The padded entries, row-major, with 0 where one is missing; null if they are sparse or read anew for each pass. */
    final double @Nullable [] cells;

    final @Nullable SparseCells sparse;

    /** The padded values of a tile of counts that is too full to be sparse, in two bytes each. */
    final char @Nullable [] counts;

    private final long[] sampleGaps;
    private final long[] featureGaps;
    private final double[] sampleSquares;
    private final double[] featureSquares;

    /** Takes entries that hold NaN where they are missing, and sets those to 0. Only with {@code zeros} can it be sparse. */
    Tile(double[] values, int samples, int features, boolean keep, double @Nullable [] zeros) {
        int stride = Kernels.padded(features);
        sampleSquares = new double[samples];
        featureSquares = new double[features];
        long[] bySample = new long[samples];
        long[] byFeature = new long[features];
        for (int n = 0; n < samples; n++) {
            double sum = 0;
            for (int d = 0; d < features; d++) {
                double x = values[n * stride + d];
                if (Double.isNaN(x)) {
                    values[n * stride + d] = 0;
                    bySample[n] |= 1L << d;
                    byFeature[d] |= 1L << n;
                } else {
                    sum += x * x;
                    featureSquares[d] += x * x;
                }
            }
            sampleSquares[n] = sum;
        }
        boolean complete = Arrays.equals(bySample, new long[samples]);
        sampleGaps = complete ? COMPLETE : bySample;
        featureGaps = complete ? COMPLETE : byFeature;
        sparse = zeros == null ? null : SparseCells.of(values, samples, zeros);
        cells = keep && sparse == null ? values : null;
        counts = zeros != null && sparse == null && !keep ? asCounts(values) : null;
    }

    private static char @Nullable [] asCounts(double[] values) {
        char[] counts = new char[values.length];
        for (int i = 0; i < values.length; i++) {
            counts[i] = (char) values[i];
            if (counts[i] != values[i]) {
                return null;
            }
        }
        return counts;
    }

    boolean hasGaps() {
        return sampleGaps.length > 0;
    }

    /** A bit for each missing entry of a line. */
    long gaps(Axis axis, int line) {
        return !hasGaps() ? 0 : axis == Axis.SAMPLES ? sampleGaps[line] : featureGaps[line];
    }

    double[] squares(Axis axis) {
        return axis == Axis.SAMPLES ? sampleSquares : featureSquares;
    }

    /** Writes one row of a tile that holds its entries, with NaN where one is missing. */
    void copyRow(int row, int columns, double[] target, int offset) {
        int from = row * Kernels.padded(columns);
        if (sparse != null) {
            sparse.copyRow(row, target, offset);
        }
        for (int d = 0; sparse == null && d < columns; d++) {
            target[offset + d] = cells != null ? cells[from + d] : Objects.requireNonNull(counts)[from + d];
        }
        for (long bits = hasGaps() ? gaps(Axis.SAMPLES, row) : 0; bits != 0; bits &= bits - 1) {
            target[offset + Long.numberOfTrailingZeros(bits)] = Double.NaN;
        }
    }
}
