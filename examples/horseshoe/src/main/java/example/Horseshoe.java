package example;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;

/**
 * The horseshoe (Carvalho, Polson and Scott 2010): g ~ N(0, s²) with s = τλ, where each loading's λ and the factor's
 * global τ are half-Cauchy. Both s and τ lie on one geometric grid, so every integral is a sum. The state is the log
 * prior probability of each s: expected under q(τ) for the variational engines, and at the drawn τ for the sampler.
 */
final class Horseshoe implements ColumnPrior {
    /** From 1/4096 to 16, in scaled units. The density of log λ is smooth enough for steps of 2. */
    private static final double[] SCALES = IntStream.rangeClosed(-12, 4)
            .mapToDouble(power -> Math.pow(2, power))
            .toArray();

    private static final int GRID = SCALES.length;
    private static final double[] LOG_GLOBAL = halfCauchy(1);

    /** log p(s | τ), a row for each τ. */
    private static final double[][] LOG_LOCAL =
            Arrays.stream(SCALES).mapToObj(Horseshoe::halfCauchy).toArray(double[][]::new);

    @Override
    public Series start() {
        return Series.of(halfCauchy(0.1));
    }

    /** The sums are how many loadings have each s, and then their bound without the prior of s. */
    @Override
    public Series update(Series state, Block block, Spike spike) {
        double[] sums = new double[GRID + 1];
        for (int i = 0; i < block.size(); i++) {
            double p = block.precisions()[i];
            double b = block.shifts()[i];
            double[] logs = logPosterior(state, p, b);
            double total = logSum(logs);
            double mean = 0;
            double square = 0;
            for (int s = 0; s < GRID; s++) {
                double share = Math.exp(logs[s] - total);
                double variance = 1 / (precision(s) + p);
                mean += share * variance * b;
                square += share * variance * (1 + variance * b * b);
                sums[s] += share;
                sums[GRID] -= share * state.get(s);
            }
            block.means()[i] = mean;
            block.variances()[i] = square - mean * mean;
            sums[GRID] += total - b * mean + p * square / 2;
        }
        return Series.of(sums);
    }

    @Override
    public Learned learn(Series state, Series sums) {
        double[] logs = new double[GRID];
        Arrays.setAll(
                logs,
                t -> LOG_GLOBAL[t]
                        + IntStream.range(0, GRID)
                                .mapToDouble(s -> sums.get(s) * LOG_LOCAL[t][s])
                                .sum());
        double total = logSum(logs);
        Series expected = Series.generate(
                GRID,
                s -> IntStream.range(0, GRID)
                        .mapToDouble(t -> Math.exp(logs[t] - total) * LOG_LOCAL[t][s])
                        .sum());
        return new Learned(expected, sums.get(GRID) + total);
    }

    /** Draws each loading's s given its value, and τ given those. */
    @Override
    public Series drawState(Series state, Series values, RandomGenerator random) {
        double[] global = LOG_GLOBAL.clone();
        double[] logs = new double[GRID];
        for (double value : values.toArray()) {
            Arrays.setAll(logs, s -> state.get(s) - Math.log(SCALES[s]) - precision(s) * value * value / 2);
            int local = choose(logs, random);
            Arrays.setAll(global, t -> global[t] + LOG_LOCAL[t][local]);
        }
        return Series.of(LOG_LOCAL[choose(global, random)]);
    }

    @Override
    public double draw(Series state, Coefficient loading, RandomGenerator random) {
        int s = choose(logPosterior(state, loading.precision(), loading.shift()), random);
        return Draws.gaussian(random, precision(s) + loading.precision(), loading.shift());
    }

    /** For each s, its log prior and the log of ∫ N(g; 0, s²) exp(b·g − p·g²/2) dg. */
    private static double[] logPosterior(Series state, double p, double b) {
        double[] logs = new double[GRID];
        Arrays.setAll(logs, s -> state.get(s) + (b * b / (precision(s) + p) - Math.log(1 + p / precision(s))) / 2);
        return logs;
    }

    private static double precision(int scale) {
        return 1 / (SCALES[scale] * SCALES[scale]);
    }

    /** The logarithm of a half-Cauchy variable has a density ∝ 1/(x + 1/x), where x is the variable over its scale. */
    private static double[] halfCauchy(double scale) {
        double[] logs =
                Arrays.stream(SCALES).map(s -> -Math.log(s / scale + scale / s)).toArray();
        double total = logSum(logs);
        return Arrays.stream(logs).map(log -> log - total).toArray();
    }

    private static double logSum(double[] logs) {
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + Math.log(
                        Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
    }

    private static int choose(double[] logs, RandomGenerator random) {
        double total = logSum(logs);
        double left = random.nextDouble();
        int chosen = -1;
        do {
            left -= Math.exp(logs[++chosen] - total);
        } while (left > 0 && chosen < GRID - 1);
        return chosen;
    }
}
