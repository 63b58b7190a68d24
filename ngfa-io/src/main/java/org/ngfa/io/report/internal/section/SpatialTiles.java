package org.ngfa.io.report.internal.section;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.design.Courses;

/** A grid over samples in a plane, so that a map shows all of them and its size does not grow with their number. */
final class SpatialTiles {
    /** A map has at most this many tiles along each side, so that its size does not grow with the number of samples. */
    private static final int MOST_A_SIDE = 56;

    /** The grid is sized for about this many samples in a tile. */
    private static final double SAMPLES_PER_TILE = 3;

    private final int[] samples;
    private final Axis across;
    private final Axis up;

    /** {@code tiles} has each sample's tile along the axis. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never shared.
    private record Axis(double from, double to, int size, int[] tiles) {}

    SpatialTiles(Courses courses, int[] samples) {
        this.samples = samples;
        this.across = axis(courses, samples, 0);
        this.up = axis(courses, samples, 1);
    }

    /** Left, right, bottom and top. */
    Series edges() {
        return Series.of(across.from(), across.to(), up.from(), up.to());
    }

    /** The mean known score in each tile, the top row first; NaN where there is none. */
    Matrix means(double[] scores) {
        double[][] sums = new double[up.size()][across.size()];
        int[][] counts = new int[up.size()][across.size()];
        for (int i = 0; i < samples.length; i++) {
            if (!Double.isNaN(scores[samples[i]])) {
                int row = up.size() - 1 - up.tiles()[i];
                sums[row][across.tiles()[i]] += scores[samples[i]];
                counts[row][across.tiles()[i]]++;
            }
        }
        return Matrix.generate(up.size(), across.size(), (i, j) -> Math.rint(100 * sums[i][j] / counts[i][j]) / 100);
    }

    /** Spots on a small lattice get a tile each; other samples share them. */
    private static Axis axis(Courses courses, int[] samples, int dimension) {
        double[] places = Arrays.stream(samples)
                .mapToDouble(sample -> courses.place(sample, dimension))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
        long distinct = Arrays.stream(places).distinct().count();
        boolean lattice = distinct <= MOST_A_SIDE && distinct * distinct <= 2L * places.length;
        int size = (int)
                (lattice ? distinct : Math.min(MOST_A_SIDE, Math.ceil(Math.sqrt(places.length / SAMPLES_PER_TILE))));
        double step = distinct == 1 ? 1 : (range.getMax() - range.getMin()) / Math.max(1, size - 1);
        int[] tiles = Arrays.stream(places)
                .mapToInt(place -> (int) Math.min(size - 1, Math.round((place - range.getMin()) / step)))
                .toArray();
        return new Axis(range.getMin() - step / 2, range.getMax() + step / 2, size, tiles);
    }
}
