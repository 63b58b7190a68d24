package org.ngfa.core.internal.model.scores;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/** Where the samples lie in time or in a plane, and a box around them with a margin. */
final class Places {
    /** As a share of the longest side. Courses level off at the box's edge, so it must lie beyond the data. */
    private static final double MARGIN = 0.1;

    private final List<String> columns;
    private final double[][] coordinates;
    private final double[] from;
    private final double[] to;

    private Places(List<String> columns, double[][] coordinates) {
        this.columns = columns;
        this.coordinates = coordinates;
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, columns.size())
                .mapToObj(axis -> known().mapToDouble(n -> coordinates[n][axis]).summaryStatistics())
                .toList();
        double longest = ranges.stream()
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        if (!(longest > 0 && longest < 1e150)) {
            throw new InputException("There is nothing to smooth over: the samples need at least two different values "
                    + "of '" + String.join("' and '", columns) + "', of an ordinary size.");
        }
        from = ranges.stream()
                .mapToDouble(range -> range.getMin() - MARGIN * longest)
                .toArray();
        to = ranges.stream()
                .mapToDouble(range -> range.getMax() + MARGIN * longest)
                .toArray();
    }

    static Places of(List<String> columns, List<String> samples, Annotations annotations) {
        return new Places(
                columns,
                samples.stream()
                        .map(sample -> columns.stream()
                                .mapToDouble(column -> annotations.number(column, sample))
                                .toArray())
                        .toArray(double[][]::new));
    }

    int samples() {
        return coordinates.length;
    }

    int dimensions() {
        return columns.size();
    }

    boolean isKnown(int sample) {
        return !Double.isNaN(coordinates[sample][0] + coordinates[sample][dimensions() - 1]);
    }

    IntStream known() {
        return IntStream.range(0, samples()).filter(this::isKnown);
    }

    /** The number of different places. */
    int distinct() {
        return (int) known().mapToObj(n -> Series.of(coordinates[n])).distinct().count();
    }

    double side(int axis) {
        return to[axis] - from[axis];
    }

    double longestSide() {
        return Math.max(side(0), side(dimensions() - 1));
    }

    /** How far along each side of the box a sample lies, from 0 to 1. */
    double[] inBox(int sample) {
        return IntStream.range(0, dimensions())
                .mapToDouble(axis -> (coordinates[sample][axis] - from[axis]) / side(axis))
                .toArray();
    }

    Attributes describe() {
        long unknown = samples() - known().count();
        Attributes bySample = Attributes.NONE
                .with("place", Matrix.generate(samples(), dimensions(), (n, i) -> isKnown(n) ? coordinates[n][i] : 0))
                .with("placed", Series.generate(samples(), n -> isKnown(n) ? 1 : 0));
        return Attributes.NONE
                .with("over", columns)
                .with("from", Series.of(from))
                .with("to", Series.of(to))
                .with("by-sample", bySample)
                .with(
                        "warnings",
                        unknown == 0
                                ? List.<String>of()
                                : List.of("There is no value of '" + String.join("' or '", columns) + "' for " + unknown
                                        + " of " + samples() + " samples, so their scores are not smoothed."));
    }
}
