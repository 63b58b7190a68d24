package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.ngfa.core.numerics.Vectors;

/**
 * The evidence that a few features vary together, against the same features each shuffled. Every feature is set against
 * the sum of those before it, by Chernoff's bound under its own distribution, so a heavy tail or a rare 1 counts for no
 * more than its chance of falling on that sample.
 */
public final class FeatureChain {
    /** Values are rounded to this, in standard deviations, so that the bound sums over few distinct ones. */
    private static final double GRID = 0.25;

    private static final double STEEPEST_TILT = 20;

    private final int candidates;
    private final double[] sum;
    private int length;
    private double surprise;

    /** Distinct values, and how often each occurs. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Atoms(double[] values, double[] counts) {
        static Atoms of(double[] all) {
            Map<Double, Long> counted =
                    Arrays.stream(all).boxed().collect(Collectors.groupingBy(value -> value, Collectors.counting()));
            double[] values = counted.keySet().stream()
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
            return new Atoms(values, Arrays.stream(values).map(counted::get).toArray());
        }

        /** log E[exp(t·x)]. */
        double cumulant(double t) {
            double most = t * values[t > 0 ? values.length - 1 : 0];
            double total = 0;
            double count = 0;
            for (int i = 0; i < values.length; i++) {
                total += counts[i] * Math.exp(t * values[i] - most);
                count += counts[i];
            }
            return most + Math.log(total / count);
        }
    }

    /** A chain of features that are picked from so many {@code candidates}. */
    public FeatureChain(int samples, int candidates) {
        this.candidates = candidates;
        this.sum = new double[samples];
    }

    /** Adds a feature, signed to go with the others and NaN where missing. */
    public void add(double[] feature) {
        int[] seen = Vectors.where(feature.length, n -> !Double.isNaN(feature[n]));
        double[] values = rounded(Vectors.select(feature, seen));
        surprise += surprise(rounded(Vectors.select(sum, seen)), values);
        for (int i = 0; i < seen.length; i++) {
            sum[seen[i]] += values[i];
        }
        length++;
    }

    /** In nats, after allowing for the choice of so many features from all. Each link's surprise is like half a χ². */
    public double evidence() {
        double expected = (length - 1) / 2.0;
        double beyondChance = surprise > expected ? surprise - expected * (1 + Math.log(surprise / expected)) : 0;
        return beyondChance - CombinatoricsUtils.binomialCoefficientLog(candidates, length);
    }

    /** −log of the bound on the chance that draws from the values have so large a product with the weights. */
    public static double surprise(double[] weights, double[] values) {
        double product = Vectors.dot(weights, values);
        if (product <= 0) {
            return 0;
        }
        Atoms ofWeights = Atoms.of(weights);
        Atoms ofValues = Atoms.of(values);
        UnivariateObjectiveFunction exponent = new UnivariateObjectiveFunction(tilt -> tilt * product
                - Vectors.dot(
                        ofWeights.counts(),
                        Arrays.stream(ofWeights.values())
                                .map(weight -> ofValues.cumulant(tilt * weight))
                                .toArray()));
        return new BrentOptimizer(1e-3, 1e-6)
                .optimize(exponent, GoalType.MAXIMIZE, new SearchInterval(0, STEEPEST_TILT, 0), MaxEval.unlimited())
                .getValue();
    }

    private static double[] rounded(double[] values) {
        return Columns.standardised(Arrays.stream(Columns.standardised(values))
                .map(value -> Math.round(value / GRID))
                .toArray());
    }
}
