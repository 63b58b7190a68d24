package org.ngfa.core.internal.model.standard;

import java.util.Arrays;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Series;
import org.ngfa.core.internal.numerics.special.LogGamma;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * Noise precisions under a gamma prior whose shape and rate are learned from the view (empirical Bayes). Where the
 * noise is even they all become one, and where it is not they part, so nobody has to choose.
 */
public final class PooledNoise extends GammaPrecision implements NoisePrior {
    private static final double LEAST_SHAPE = 0.5;
    private static final double GREATEST_SHAPE = 1e4;

    private final Sharing sharing;

    /** Learns one prior for each axis of {@code sharing}. */
    public PooledNoise(Sharing sharing) {
        super(1, 1);
        this.sharing = sharing;
    }

    @Override
    public Sharing sharing() {
        return sharing;
    }

    /** The gamma prior under which these squared errors have the greatest evidence. */
    @Override
    public PrecisionPrior fittedTo(Series counts, Series squares) {
        Evidence evidence = new Evidence(counts, squares);
        double shape = Math.exp(new BrentOptimizer(1e-6, 1e-3)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(logShape -> evidence.at(Math.exp(logShape))),
                        GoalType.MAXIMIZE,
                        new SearchInterval(Math.log(LEAST_SHAPE), Math.log(GREATEST_SHAPE)))
                .getPoint());
        return new GammaPrecision(shape, shape * evidence.bestVariance(shape));
    }

    /** The sum of log evidences as a function of the shape, with the rate at its best. */
    private static final class Evidence {
        private final double[] halfCounts;
        private final double[] halfSquares;

        /** Lines mostly share their count, so log Γ is taken once for each count that occurs. */
        private final double[] sortedHalfCounts;

        private final double[] logs;
        private double variance;

        Evidence(Series counts, Series squares) {
            int size = (int) counts.stream().filter(count -> count > 0).count();
            halfCounts = new double[size];
            halfSquares = new double[size];
            logs = new double[size];
            for (int i = 0, line = 0; line < size; i++) {
                halfCounts[line] = counts.get(i) / 2;
                halfSquares[line] = squares.get(i) / 2;
                line += counts.get(i) > 0 ? 1 : 0;
            }
            sortedHalfCounts = halfCounts.clone();
            Arrays.sort(sortedHalfCounts);
            variance = StatUtils.sum(halfSquares) / StatUtils.sum(halfCounts);
        }

        double at(double shape) {
            double rate = shape * bestVariance(shape);
            double sum = halfCounts.length * (shape * Math.log(rate) - LogGamma.of(shape));
            double logGamma = 0;
            for (int i = 0; i < logs.length; i++) {
                if (i == 0 || sortedHalfCounts[i] != sortedHalfCounts[i - 1]) {
                    logGamma = LogGamma.of(shape + sortedHalfCounts[i]);
                }
                sum += logGamma;
                logs[i] = rate + halfSquares[i];
            }
            Elementwise.log(logs, logs.length);
            for (int i = 0; i < logs.length; i++) {
                sum -= (shape + halfCounts[i]) * logs[i];
            }
            return sum;
        }

        /** Rate over shape, by Newton's method in its logarithm, in which the evidence is concave. */
        double bestVariance(double shape) {
            for (int round = 0; round < 50; round++) {
                double rate = shape * variance;
                double slope = halfCounts.length * shape;
                double curvature = 0;
                for (int i = 0; i < halfCounts.length; i++) {
                    double share = rate / (rate + halfSquares[i]);
                    slope -= (shape + halfCounts[i]) * share;
                    curvature += (shape + halfCounts[i]) * share * (1 - share);
                }
                double step = Math.max(-1, Math.min(1, slope / curvature));
                variance *= Math.exp(step);
                if (Math.abs(step) < 1e-4) {
                    break;
                }
            }
            return variance;
        }
    }
}
