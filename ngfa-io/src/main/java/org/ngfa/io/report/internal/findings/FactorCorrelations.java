package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Vectors;

/** The correlations among the factors' scores. */
public record FactorCorrelations(Matrix values, int samples) {
    /**
     * Leading factors whose scores correlate at least this strongly get a warning, since the model does not force
     * factors apart.
     */
    private static final double STRONG = 0.5;

    /** With few samples a strong correlation must also be this many standard errors from 0. */
    private static final double STANDARD_ERRORS = 4;

    /** Two factors, counted from 0, and their correlation. */
    public record FactorPair(int first, int second, double correlation) {}

    FactorCorrelations(KnownScores scores) {
        this(pearson(scores.columns()), scores.samples().size());
    }

    /** The pairs among these factors, the most correlated first. */
    public List<FactorPair> pairs(List<FactorProfile> factors) {
        List<FactorPair> pairs = new ArrayList<>();
        for (FactorProfile first : factors) {
            for (FactorProfile second : factors) {
                double correlation = values.get(first.index(), second.index());
                if (first.index() < second.index() && !Double.isNaN(correlation)) {
                    pairs.add(new FactorPair(first.index(), second.index(), correlation));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
        return pairs;
    }

    Optional<String> warning(List<FactorProfile> factors) {
        double least = Math.max(STRONG, Math.tanh(STANDARD_ERRORS / Math.sqrt(Math.max(1, samples - 3))));
        List<String> close = pairs(factors).stream()
                .filter(pair -> Math.abs(pair.correlation()) >= least)
                .map(pair ->
                        say("%s with %s (r = %s)", pair.first() + 1, pair.second() + 1, fixed(pair.correlation(), 2)))
                .toList();
        return close.isEmpty()
                ? Optional.empty()
                : Optional.of(say(
                        "Some factors are correlated: %s. Such a pair may describe one source of variation, so read the two together.",
                        and(close, 3).replace('−', '-')));
    }

    /**
     * An unknown score counts as the mean, and a factor that does not vary gives NaN. Commons Math fits a regression for
     * each pair, which is far slower.
     */
    static Matrix pearson(List<double[]> columns) {
        List<double[]> units =
                columns.stream().map(FactorCorrelations::centredUnit).toList();
        double[][] correlations = new double[units.size()][units.size()];
        for (int i = 0; i < units.size(); i++) {
            for (int j = 0; j <= i; j++) {
                correlations[i][j] = Math.rint(1000 * Vectors.dot(units.get(i), units.get(j))) / 1000;
                correlations[j][i] = correlations[i][j];
            }
        }
        return Matrix.of(correlations);
    }

    private static double[] centredUnit(double[] column) {
        double mean = Arrays.stream(column).filter(Double::isFinite).average().orElse(0);
        double[] unit = new double[column.length];
        Arrays.setAll(unit, i -> Double.isNaN(column[i]) ? 0 : column[i] - mean);
        double length = Math.sqrt(Vectors.dot(unit, unit));
        Arrays.setAll(unit, i -> unit[i] / length);
        return unit;
    }
}
