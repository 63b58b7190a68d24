package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionCounts;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.PrecisionPrior;
import org.ngfa.core.prior.Rate;

/**
 * Checks that the draws of a prior or likelihood are valid for the Gibbs sampler (Geweke 2004). Data are drawn given
 * the parameters, and then the parameters are drawn again given the data. Valid draws leave the mean of every statistic
 * unchanged. Each mean may differ by five standard errors, so a valid part fails about once in 10,000 checks. The seed
 * is fixed, and a failure is an {@link AssertionError}.
 */
public final class InvarianceChecks {
    private static final int BATCHES = 50;
    private static final int BATCH = 100;
    private static final double LIMIT = 5;
    private static final int VALUES = 4;

    private InvarianceChecks() {}

    /** The draws must be those of the posterior whose evidence the prior gives, and its draws for no values the prior's. */
    public static void precision(PrecisionPrior prior) {
        RandomGenerator random = Draws.stream(1);
        compare(prior, () -> {
            double precision = prior.draw(0, 0, random);
            double squares = Math.min(Draws.gamma(random, VALUES / 2.0, precision / 2), 1e300);
            double again = prior.draw(VALUES, squares, random);
            double expected = prior.meanLog(VALUES, 1);
            return new double[] {
                soft(again) - soft(precision),
                soft(again * squares) - soft(precision * squares),
                Math.log(prior.draw(VALUES, 1, random)) - expected
            };
        });
    }

    /**
     * Draws the states and coefficients of several columns, each of which is seen with noise of variance 1.
     *
     * @param size the features or samples that the prior was made for
     * @param spiked whether it is under the model's spike, which then has even odds
     */
    public static void column(ColumnPrior prior, int size, boolean spiked) {
        RandomGenerator random = Draws.stream(2);
        double[][] values = new double[ColumnChecks.FACTORS][size];
        Series[] states = new Series[values.length];
        Arrays.fill(states, prior.start());
        drawStates(prior, states, values, random);
        compare(prior, () -> {
            double[][] seen = Arrays.stream(values)
                    .map(column -> Arrays.stream(column)
                            .map(value -> value + random.nextGaussian())
                            .toArray())
                    .toArray(double[][]::new);
            double[] ofStates = ofStates(states, values);
            double[] ofValues = ofValues(values, seen);
            drawStates(prior, states, values, random);
            Vectors.add(ofStates, -1, ofStates(states, values));
            for (int k = 0; k < values.length; k++) {
                for (int i = 0; i < size; i++) {
                    double hurdle = spiked ? 1 / (1 - random.nextDouble()) - 1 : 0;
                    values[k][i] =
                            prior.draw(states[k], new Coefficient(i, 1, seen[k][i], values[k][i], hurdle), random);
                }
            }
            Vectors.add(ofValues, -1, ofValues(values, seen));
            return DoubleStream.concat(Arrays.stream(ofStates), Arrays.stream(ofValues))
                    .toArray();
        });
    }

    /** Draws the rate of one factor in one view, in turns with the count of its loadings. */
    public static void inclusion(InclusionPrior prior) {
        RandomGenerator random = Draws.stream(3);
        InclusionBelief[] belief = {prior.draw(counts(1), Series.of(), random)};
        compare(prior, () -> {
            Rate before = belief[0].rates().get(0).get(0);
            int ones = 0;
            for (int seen = 0; seen < VALUES; seen++) {
                ones += random.nextDouble() < chance(before, ones, seen) ? 1 : 0;
            }
            belief[0] = prior.draw(counts(ones), belief[0].memory(), random);
            double change = chance(belief[0].rates().get(0).get(0), 0, 0) - chance(before, 0, 0);
            return new double[] {change, change * ones};
        });
    }

    /** Under η ~ N(0, 1), the draws of η given the auxiliary variables must have the moments that quadrature gives. */
    public static void likelihood(EntryLikelihood likelihood) {
        RandomGenerator random = Draws.stream(4);
        EntryFeature feature = MomentChecks.feature(likelihood, 0, 0);
        for (double y : MomentChecks.values(likelihood)) {
            double[] moments = new double[3];
            for (int node = -64; node <= 64; node++) {
                double eta = node / 8.0;
                double mass = Math.exp(
                        MomentChecks.expanded(likelihood, feature, y, eta, 0).bounds()[0] - eta * eta / 2);
                Arrays.setAll(moments, power -> moments[power] + mass * Math.pow(eta, power));
            }
            double[] eta = {0};
            compare(likelihood, () -> {
                Entries entry = MomentChecks.expanded(likelihood, feature, y, eta[0], 0);
                likelihood.augment(entry, random);
                eta[0] = Draws.gaussian(
                        random, 1 + entry.weights()[0], entry.gradients()[0] + entry.weights()[0] * eta[0]);
                return new double[] {eta[0] - moments[1] / moments[0], eta[0] * eta[0] - moments[2] / moments[0]};
            });
        }
    }

    /** Each call of {@code step} gives numbers whose mean must be 0. The first batch is a burn-in. */
    private static void compare(Object part, Supplier<double[]> step) {
        List<List<double[]>> batches = Stream.generate(
                        () -> Stream.generate(step).limit(BATCH).toList())
                .limit(BATCHES + 1)
                .toList()
                .subList(1, BATCHES + 1);
        for (int s = 0; s < batches.get(0).get(0).length; s++) {
            int statistic = s;
            double[] means = batches.stream()
                    .mapToDouble(batch -> batch.stream()
                            .mapToDouble(numbers -> numbers[statistic])
                            .average()
                            .orElseThrow())
                    .toArray();
            double error = Math.sqrt(StatUtils.variance(means) / BATCHES);
            assertTrue(
                    Math.abs(StatUtils.mean(means)) <= LIMIT * error + 1e-9,
                    "The draws of " + MomentChecks.name(part) + " do not keep the posterior: statistic " + s
                            + " is off by " + StatUtils.mean(means) / error + " standard errors.");
        }
    }

    private static void drawStates(ColumnPrior prior, Series[] states, double[][] values, RandomGenerator random) {
        List<Series> drawn = prior.drawAcross(
                IntStream.range(0, states.length)
                        .mapToObj(k -> new ColumnPrior.Column(k, states[k], Series.of(values[k])))
                        .toList(),
                random);
        Arrays.setAll(states, drawn::get);
    }

    /** Each column's state times the size of each column's values, which shows how the two go together. */
    private static double[] ofStates(Series[] states, double[][] values) {
        return Arrays.stream(states)
                .mapToDouble(state -> state.stream()
                        .map(number -> Math.signum(number) * soft(Math.abs(number)))
                        .sum())
                .flatMap(state -> Arrays.stream(values).mapToDouble(column -> state * size(column)))
                .toArray();
    }

    /** For each column: the size of its values, how many are zero, and how far they are from what was seen. */
    private static double[] ofValues(double[][] values, double[][] seen) {
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(
                        size(values[k]),
                        (double) Arrays.stream(values[k])
                                .filter(value -> value == 0)
                                .count(),
                        IntStream.range(0, values[k].length)
                                .mapToDouble(i -> soft(Math.pow(seen[k][i] - values[k][i], 2)))
                                .sum()))
                .toArray();
    }

    private static double size(double[] values) {
        return Arrays.stream(values).map(value -> soft(value * value)).sum();
    }

    /** Rises from 0 to 1, so that heavy tails cannot spoil a mean. */
    private static double soft(double positive) {
        return 1 - 1 / (1 + positive);
    }

    /** The chance that the next loading is on, after {@code seen} of which {@code ones} were. */
    private static double chance(Rate rate, int ones, int seen) {
        return rate instanceof Rate.Beta beta
                ? (Math.exp(beta.logOnes()) + ones) / (beta.concentration() + seen)
                : ((Rate.Fixed) rate).probability();
    }

    private static InclusionCounts counts(int ones) {
        return new InclusionTable(
                List.of(VALUES),
                1,
                List.of(List.of(new FixedCount(ones))),
                List.of(List.of(new FixedCount(VALUES - ones))));
    }
}
