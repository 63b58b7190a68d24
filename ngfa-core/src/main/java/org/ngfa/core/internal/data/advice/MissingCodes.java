package org.ngfa.core.internal.data.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ngfa.core.internal.data.preparation.Transform;
import org.ngfa.core.internal.data.text.Spelling;

/** Finds a number that stands for a missing entry: the same value again and again, far from each feature's others. */
final class MissingCodes {
    /** In standard deviations of the feature's other values. */
    private static final double GAP = 4;

    /** With a larger share of zeros they are the usual value, as in the counts of single cells. */
    private static final double SPARSE = 0.6;

    private static final int FEWEST_REPEATS = 3;
    private static final int FEWEST_OTHERS = 5;

    /** A code inflates its feature's variance, so these are looked at besides the excerpt's usual features. */
    private static final int WIDEST_FEATURES = 20;

    private final List<double[]> columns;
    private final boolean whole;
    private final boolean sparse;

    /** For each value, the entries in which it is the least or largest of its feature, and far from the next. */
    private final Map<Double, Integer> apart = new TreeMap<>();

    private MissingCodes(ViewExcerpt excerpt) {
        columns = new ArrayList<>(excerpt.someColumns());
        if (columns.size() < excerpt.view().features().size()) {
            Arrays.stream(excerpt.byVariance())
                    .limit(WIDEST_FEATURES)
                    .mapToObj(excerpt::sortedColumn)
                    .filter(column -> columns.stream().noneMatch(other -> Arrays.equals(column, other)))
                    .forEachOrdered(columns::add);
        }
        whole = columns.stream().allMatch(column -> Arrays.stream(column).allMatch(value -> value == Math.rint(value)));
        sparse = occurrences(0)
                > SPARSE * columns.stream().mapToLong(column -> column.length).sum();
        for (double[] column : columns) {
            if (column.length > FEWEST_OTHERS) {
                tally(column, column[0]);
                tally(column, column[column.length - 1]);
            }
        }
    }

    static Optional<Finding> in(ViewExcerpt excerpt, Transform transform) {
        MissingCodes codes = new MissingCodes(excerpt);
        return codes.farOut().or(codes::onlyNegative).map(code -> {
            String number = Spelling.number(asRead(code, transform));
            return Finding.warning(
                    excerpt.view().name(),
                    "holds the value " + number + " far from its other values, as a code for missing entries would"
                            + " be. If it is one, add --missing=" + number + ", or #missing=" + number
                            + " after this file alone.");
        });
    }

    private void tally(double[] column, double extreme) {
        int repeats = occurrences(column, extreme);
        int first = extreme == column[0] ? repeats : 0;
        double[] others = Arrays.copyOfRange(column, first, first + column.length - repeats);
        if (others.length < FEWEST_OTHERS || (extreme == 0 && sparse)) {
            return;
        }
        // Neighbouring features of one sample can share a measured value, as in a segment of a chromosome.
        if (extreme != Math.rint(extreme) && !isCustomary(extreme) && repeats < FEWEST_REPEATS) {
            return;
        }
        double gap = Math.max(others[0] - extreme, extreme - others[others.length - 1]);
        double spread = Math.max(ViewExcerpt.robustSpread(others), whole ? 1 : 0);
        if (spread > 0 && gap > GAP * spread) {
            apart.merge(extreme, repeats, Integer::sum);
        }
    }

    private Optional<Double> farOut() {
        return apart.entrySet().stream()
                .filter(entry -> isCode(entry.getKey(), entry.getValue()))
                .max(Comparator.comparingInt(Map.Entry::getValue))
                .map(Map.Entry::getKey);
    }

    private boolean isCode(double value, int entries) {
        boolean customary = isCustomary(value);
        // Large counts are far apart by nature, and among many of them some are equal.
        boolean couldBeACount = whole && value > 0;
        if (couldBeACount && !customary) {
            return false;
        }
        return entries >= (customary && !couldBeACount ? 1 : FEWEST_REPEATS) && 2L * entries >= occurrences(value);
    }

    private static boolean isCustomary(double code) {
        return Spelling.number(code).matches("-?(9+(\\.9+)?|6{3,}|7{3,}|8{3,})");
    }

    /** As -1 among counts or genotypes, where it leaves no gap. */
    private Optional<Double> onlyNegative() {
        double least = columns.stream()
                .filter(column -> column.length > 0)
                .mapToDouble(column -> column[0])
                .min()
                .orElse(0);
        boolean code = least < 0
                && least == Math.rint(least)
                && occurrences(least) >= FEWEST_REPEATS
                && occurrences(least)
                        == columns.stream()
                                .mapToLong(column -> below(column, 0))
                                .sum()
                && columns.stream().anyMatch(column -> column.length > 0 && column[column.length - 1] > 1);
        return code ? Optional.of(least) : Optional.empty();
    }

    private long occurrences(double code) {
        return columns.stream().mapToLong(column -> occurrences(column, code)).sum();
    }

    private static int occurrences(double[] sorted, double value) {
        return below(sorted, Math.nextUp(value)) - below(sorted, value);
    }

    private static int below(double[] sorted, double bound) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < bound) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double asRead(double code, Transform transform) {
        if (transform != Transform.LOG && transform != Transform.LOG1P) {
            return code;
        }
        double value = transform == Transform.LOG ? Math.exp(code) : Math.expm1(code);
        return new BigDecimal(Math.min(value, Double.MAX_VALUE), new MathContext(12)).doubleValue();
    }
}
