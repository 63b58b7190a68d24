package org.ngfa.core.internal.model.loadings;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;

/**
 * The multiplicative gamma process (Bhattacharya and Dunson 2011) in one view. A loading is N(0, 1/(φτₖ)), with a φ ~ Gamma(ν/2, ν/2)
 * of its own. The factors' precisions form a chain, τₖ = δₖτₖ₋₁ with δₖ ~ Gamma(aₖ, 1), so later factors tend to be weaker.
 *
 * <p>The state is E[τ]. The data tell each τ nearly apart from the others, and so it is the τ and not the δ that get independent
 * gamma posteriors, of shape aₖ + D/2. A new factor has no place in the chain yet, and starts at a precision of 1.
 *
 * @param firstShape a₁
 * @param laterShape every other aₖ
 * @param degrees ν
 * @param features D
 */
record GammaProcess(double firstShape, double laterShape, double degrees, int features) implements ColumnPrior {
    /** Rounds of the updates of θ and φ in turn, and of all τ. They cost little beside a pass over the data. */
    private static final int ROUNDS = 3;

    @Override
    public Series start() {
        return Series.of(1);
    }

    @Override
    public boolean isOrdered() {
        return true;
    }

    /** The sums are Σ E[φ]E[θ²], and the part of the bound that is free of τ. */
    @Override
    public Series update(Series state, Block block, Spike spike) {
        double precision = state.get(0);
        double shape = (degrees + 1) / 2;
        double squares = 0;
        double rest = block.size()
                * (0.5
                        + shape
                        + Gamma.logGamma(shape)
                        - Gamma.logGamma(degrees / 2)
                        + degrees / 2 * Math.log(degrees / 2));
        for (int i = 0; i < block.size(); i++) {
            double square = block.means()[i] * block.means()[i] + block.variances()[i];
            double local = 1;
            for (int round = 0; round < ROUNDS; round++) {
                local = 2 * shape / (degrees + precision * square);
                block.variances()[i] = 1 / (block.precisions()[i] + local * precision);
                block.means()[i] = block.shifts()[i] * block.variances()[i];
                square = block.means()[i] * block.means()[i] + block.variances()[i];
            }
            squares += local * square;
            rest += Math.log(block.variances()[i]) / 2 - shape * Math.log(shape / local) - degrees * local / 2;
        }
        return Series.of(squares, rest);
    }

    @Override
    public Learned learn(Series state, Series sums) {
        throw oneAtATime();
    }

    /** Given its neighbours, each E[τ] is the positive root of a quadratic. */
    @Override
    public List<Learned> learnAcross(List<Column> columns) {
        double[] means =
                columns.stream().mapToDouble(column -> column.state().get(0)).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            for (int k = 0; k < means.length; k++) {
                boolean last = k == means.length - 1;
                double rate = columns.get(k).numbers().get(0) / 2 + inverseBefore(k, means);
                double power = posteriorShape(k) - (last ? 0 : laterShape);
                double pull = last ? 0 : means[k + 1] * posteriorShape(k) / (posteriorShape(k) - 1);
                means[k] = (power + Math.sqrt(power * power + 4 * rate * pull)) / (2 * rate);
            }
        }
        return IntStream.range(0, means.length)
                .mapToObj(k -> new Learned(
                        Series.of(means[k]), bound(k, means, columns.get(k).numbers())))
                .toList();
    }

    /** Each τ is proposed as if it were the last, and accepted by the density that it gives the next. The φ are drawn first, and forgotten. */
    @Override
    public List<Series> drawAcross(List<Column> columns, RandomGenerator random) {
        double[] precisions =
                columns.stream().mapToDouble(column -> column.state().get(0)).toArray();
        for (int k = 0; k < precisions.length; k++) {
            double old = precisions[k];
            double squares = columns.get(k).numbers().stream()
                    .map(value -> drawLocal(old, value, random) * value * value)
                    .sum();
            double proposed =
                    Draws.gamma(random, posteriorShape(k), squares / 2 + (k == 0 ? 1 : 1 / precisions[k - 1]));
            double gain = k == precisions.length - 1
                    ? 0
                    : laterShape * Math.log(old / proposed) + precisions[k + 1] * (1 / old - 1 / proposed);
            precisions[k] = gain > -random.nextExponential() ? proposed : old;
        }
        return Arrays.stream(precisions).mapToObj(Series::of).toList();
    }

    @Override
    public Series drawState(Series state, Series values, RandomGenerator random) {
        throw oneAtATime();
    }

    @Override
    public double draw(Series state, Coefficient coefficient, RandomGenerator random) {
        double precision = state.get(0) * drawLocal(state.get(0), coefficient.value(), random);
        return Draws.gaussian(random, coefficient.precision() + precision, coefficient.shift());
    }

    private static InputException oneAtATime() {
        return new InputException(
                "This engine updates one factor at a time, which the gamma process does not allow. Use cvi, mean-field or gibbs.");
    }

    private double drawLocal(double precision, double value, RandomGenerator random) {
        return Draws.gamma(random, (degrees + 1) / 2, (degrees + precision * value * value) / 2);
    }

    /** A factor's share: its loadings, and its link to the factor before. The terms in E[log τₖ] cancel at this shape. */
    private double bound(int k, double[] means, Series sums) {
        double shape = posteriorShape(k);
        double logBefore =
                k == 0 ? 0 : Gamma.digamma(posteriorShape(k - 1)) + Math.log(means[k - 1] / posteriorShape(k - 1));
        return sums.get(1)
                - means[k] * (sums.get(0) / 2 + inverseBefore(k, means))
                - priorShape(k) * logBefore
                - Gamma.logGamma(priorShape(k))
                + shape
                + Gamma.logGamma(shape)
                + shape * Math.log(means[k] / shape);
    }

    /** E[1/τₖ₋₁], with τ₀ = 1. */
    private double inverseBefore(int k, double[] means) {
        return k == 0 ? 1 : posteriorShape(k - 1) / (posteriorShape(k - 1) - 1) / means[k - 1];
    }

    private double priorShape(int k) {
        return k == 0 ? firstShape : laterShape;
    }

    private double posteriorShape(int k) {
        return priorShape(k) + features / 2.0;
    }
}
