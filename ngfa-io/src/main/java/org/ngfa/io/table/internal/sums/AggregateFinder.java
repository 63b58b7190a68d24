package org.ngfa.io.table.internal.sums;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.ngfa.core.View;
import org.ngfa.core.internal.numerics.special.Excerpts;
import org.ngfa.core.numerics.Vectors;

/**
 * Finds by their numbers the samples, or the features, that are sums or means of others. Two searches propose them, and
 * {@link Evidence} decides. What is found is set aside and the search repeated, which finds totals above subtotals.
 */
public final class AggregateFinder {
    /** The search holds some 300 bytes for each line. */
    private static final int MOST_LINES = 100_000;

    private static final int MOST_ROUNDS = 8;

    /** Other statistics of the same parts are looked for within so many lines of a sum or mean. */
    private static final int NEAR = Statistic.values().length;

    /** Measurements vary in more ways than this; a table that was filled in by a formula does not. */
    private static final int FEWEST_DIMENSIONS = 5;

    /** Small counts vary by little more than 1, but they are exact. */
    private static final double STEP_OF_COUNTS = 0.01;

    private final Lines lines;
    private final SortedMap<Integer, Aggregate> found = new TreeMap<>();

    private AggregateFinder(Lines lines) {
        this.lines = lines;
    }

    /** The aggregates in the view's order. One that sums up all the rest has all of them as its parts. */
    public static List<Aggregate> find(View view, boolean ofSamples) {
        int count = (ofSamples ? view.samples() : view.features()).size();
        int length = (ofSamples ? view.features() : view.samples()).size();
        return count < 3 || count > MOST_LINES || length < 2
                ? List.of()
                : new AggregateFinder(new Lines(view, ofSamples)).find();
    }

    private List<Aggregate> find() {
        for (int round = 0; round < MOST_ROUNDS && open().length >= 3; round++) {
            List<Aggregate> runs = new RunSearch(lines, open()).find();
            List<Aggregate> more = runs.isEmpty() ? SubsetSearch.find(lines, open()) : runs;
            if (more.isEmpty()) {
                break;
            }
            more.forEach(aggregate -> found.put(aggregate.line(), aggregate));
            more.forEach(this::addNeighbours);
        }
        addLoneStatistics();
        if (found.isEmpty() || isFormula()) {
            return List.of();
        }
        int[] rest = Vectors.where(lines.count(), line -> !found.containsKey(line));
        return found.values().stream()
                .map(aggregate -> widened(aggregate, rest))
                .toList();
    }

    /** The lines that are still to be searched. Empty ones would leave a gap at every place. */
    private int[] open() {
        return Vectors.where(lines.count(), line -> !found.containsKey(line) && !lines.isEmpty(line));
    }

    /** A mean often has the standard deviation, or the range, of the same parts beside it. */
    private void addNeighbours(Aggregate aggregate) {
        int end = Math.min(lines.count(), aggregate.line() + NEAR + 1);
        for (int line = Math.max(0, aggregate.line() - NEAR); line < end; line++) {
            for (Statistic statistic : Statistic.values()) {
                Aggregate claim = new Aggregate(line, statistic, aggregate.parts());
                if (!found.containsKey(line)
                        && Arrays.binarySearch(aggregate.parts(), line) < 0
                        && Evidence.proves(lines, claim, Math.log(2 * NEAR * NEAR))) {
                    found.put(line, claim);
                }
            }
        }
    }

    /** The first or last line may be a median or a spread of the rest. A copy of the line that is always in the middle equals the
     * median too, and a lone maximum may just be a copy of the largest. */
    private void addLoneStatistics() {
        int[] open = open();
        for (int line : open.length < 4 ? new int[0] : new int[] {open[0], open[open.length - 1]}) {
            int[] others = Arrays.stream(open).filter(other -> other != line).toArray();
            Stream.of(Statistic.MEDIAN, Statistic.STANDARD_DEVIATION, Statistic.POPULATION_STANDARD_DEVIATION)
                    .map(statistic -> new Aggregate(line, statistic, others))
                    .filter(claim -> Evidence.proves(lines, claim, Math.log(NEAR)) && !Evidence.isCopy(lines, claim))
                    .findFirst()
                    .ifPresent(claim -> found.put(line, claim));
        }
    }

    /** A total may have been found without some parts that are too small to matter. Those are fewer than the others. */
    private Aggregate widened(Aggregate aggregate, int[] rest) {
        Aggregate ofAll = new Aggregate(aggregate.line(), aggregate.statistic(), rest);
        boolean nearlyAll = 2 * aggregate.parts().length > rest.length && !Arrays.equals(aggregate.parts(), rest);
        return nearlyAll && Evidence.proves(lines, ofAll, 0) ? ofAll : aggregate;
    }

    /**
     * Whether the lines vary in only a few ways beyond their rounding. In a multiplication table, some lines are sums of
     * others though none was made so.
     */
    private boolean isFormula() {
        int[] varying = Vectors.where(lines.count(), line -> lines.deviation(line) > 0);
        int[] some = Excerpts.spread(varying, 3 * FEWEST_DIMENSIONS);
        int[] complete = Arrays.stream(lines.excerpt())
                .filter(place -> Arrays.stream(some).noneMatch(line -> Double.isNaN(lines.get(line, place))))
                .toArray();
        int needed = Math.min(FEWEST_DIMENSIONS, Math.min((some.length + 4) / 3, complete.length - 1));
        if (needed < 2) {
            return false;
        }
        double[][] inSteps =
                Arrays.stream(some).mapToObj(line -> inSteps(line, complete)).toArray(double[][]::new);
        // The largest singular value of a table of errors that are uniform over one step.
        double ofRounding = (Math.sqrt(some.length) + Math.sqrt(complete.length)) / Math.sqrt(12);
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(inSteps)).getSingularValues()[needed - 1]
                < 1.5 * ofRounding;
    }

    private double[] inSteps(int line, int[] places) {
        double[] values = lines.values(line, places);
        boolean whole = Arrays.stream(values).allMatch(value -> value == (int) value);
        double step = whole
                ? STEP_OF_COUNTS
                : Arrays.stream(values)
                        .map(value -> lines.step(line, value))
                        .max()
                        .orElseThrow();
        return Arrays.stream(values).map(value -> value / step).toArray();
    }
}
