package org.ngfa.core.internal.model.standard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.internal.numerics.special.LogGamma;
import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionCounts;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.Rate;

/**
 * The hierarchical beta process, equation (2) of Yang and Koeppl (2018), whose numbers are cited below. Factor k has a
 * popularity βₖ ~ Beta(κ/K, κ(K−1)/K), and view m a concentration αₘ ~ Gamma(shape, rate). The share of the view's
 * features that load on the factor is πₘₖ ~ Beta(αₘβₖ, αₘ(1−βₖ)). The auxiliary η (3) and the table counts s and t (4,
 * 5) make β and α conjugate (6).
 *
 * <p>The variational memory is the two parameters of each q(αₘ), then of each q(βₖ); when factors have come or gone,
 * q(β) is found afresh.
 *
 * @param kappa κ₀, about the number of factors that one feature loads on
 * @param shape c₀
 * @param rate d₀
 */
public record HierarchicalBeta(double kappa, double shape, double rate) implements InclusionPrior {
    private static final double ROUNDING = 1e-9;
    private static final double SHORTEST_STEP = 1e-3;
    private static final int ROUNDS = 1;
    private static final int ROUNDS_FOR_FRESH_BETA = 4;

    /** q(βₖ) = Beta(ones, zeros). */
    private record Share(double ones, double zeros, double logOn, double logOff) {
        static Share of(double ones, double zeros) {
            double total = Polygamma.digamma(ones + zeros);
            return new Share(ones, zeros, Polygamma.digamma(ones) - total, Polygamma.digamma(zeros) - total);
        }
    }

    /** q(αₘ) = Gamma(shape, rate). */
    private record Concentration(double shape, double rate, double meanLog) {
        static Concentration of(double shape, double rate) {
            return new Concentration(shape, rate, Polygamma.digamma(shape) - Math.log(rate));
        }

        double mean() {
            return shape / rate;
        }
    }

    @Override
    public InclusionBelief update(InclusionCounts counts, Series memory) {
        Concentration[] alphas = new Concentration[counts.views()];
        Arrays.setAll(
                alphas,
                m -> memory.size() == 0
                        ? Concentration.of(1, 1)
                        : Concentration.of(memory.get(2 * m), memory.get(2 * m + 1)));
        Share[] betas = new Share[counts.factors() + 1];
        int first = 2 * alphas.length;
        boolean fresh = memory.size() != first + 2 * betas.length;
        Arrays.setAll(
                betas,
                k -> fresh ? Share.of(1, 1) : Share.of(memory.get(first + 2 * k), memory.get(first + 2 * k + 1)));
        for (int round = 0; fresh && round < ROUNDS_FOR_FRESH_BETA; round++) {
            Arrays.setAll(betas, k -> updateShare(counts, k, betas[k], alphas));
        }
        for (int round = 0; round < ROUNDS; round++) {
            Arrays.setAll(betas, k -> updateShare(counts, k, betas[k], alphas));
            Arrays.setAll(alphas, m -> updateConcentration(counts, m, alphas[m], betas));
        }
        return belief(counts, alphas, betas);
    }

    @Override
    public InclusionBelief draw(InclusionCounts counts, Series memory, RandomGenerator random) {
        return new HierarchicalBetaSampler(this).draw(counts, memory, random);
    }

    double priorOnes(int truncation) {
        return kappa / truncation;
    }

    /** A truncation of 1 would make β certain; it is treated as 2. */
    double priorZeros(int truncation) {
        return kappa * Math.max(1 - 1.0 / truncation, 0.5);
    }

    /** Updates q(βₖ) by (20): aₖ = κ/K + Σₘ E[sₘₖ] and bₖ = κ(1 − 1/K) + Σₘ E[tₘₖ], with the tables of (17). */
    private Share updateShare(InclusionCounts counts, int factor, Share beta, Concentration[] alphas) {
        double ones = priorOnes(counts.truncation());
        double zeros = priorZeros(counts.truncation());
        for (int m = 0; m < alphas.length; m++) {
            ones += counts.ones(m, factor).tables(alphas[m].meanLog() + beta.logOn());
            zeros += counts.zeros(m, factor).tables(alphas[m].meanLog() + beta.logOff());
        }
        if (IntStream.range(0, alphas.length).noneMatch(m -> isFractional(counts, m, factor))) {
            return Share.of(ones, zeros);
        }
        return ascend(
                beta.ones(),
                beta.zeros(),
                ones,
                zeros,
                Share::of,
                share -> IntStream.range(0, alphas.length)
                                .mapToDouble(m -> logProbability(counts, m, factor, alphas[m], share))
                                .sum()
                        - divergence(share, counts.truncation()));
    }

    /**
     * Updates q(αₘ) by (23): c = c₀ + Σₖ E[sₘₖ + tₘₖ] and d = d₀ − K·E[log ηₘ], with E[log ηₘ] from (24). The printed
     * (23) lacks the K, although (6) has an η for each factor.
     */
    private Concentration updateConcentration(InclusionCounts counts, int view, Concentration alpha, Share[] betas) {
        double tables = 0;
        for (int k = 0; k < betas.length; k++) {
            tables += copies(counts, k)
                    * (counts.ones(view, k).tables(alpha.meanLog() + betas[k].logOn())
                            + counts.zeros(view, k).tables(alpha.meanLog() + betas[k].logOff()));
        }
        double logEta = Polygamma.digamma(alpha.mean()) - Polygamma.digamma(alpha.mean() + counts.features(view));
        if (IntStream.range(0, betas.length).noneMatch(k -> isFractional(counts, view, k))) {
            return Concentration.of(shape + tables, rate - counts.truncation() * logEta);
        }
        return ascend(
                alpha.shape(),
                alpha.rate(),
                shape + tables,
                rate - counts.truncation() * logEta,
                Concentration::of,
                next -> IntStream.range(0, betas.length)
                                .mapToDouble(k -> copies(counts, k) * logProbability(counts, view, k, next, betas[k]))
                                .sum()
                        - divergence(next));
    }

    /**
     * Moves two parameters to their update, or part of the way. For whole counts the full step raises the bound. The
     * mean-field engine's can lie between 0 and 1, where it is only a direction of ascent and can overshoot.
     */
    private static <Q> Q ascend(
            double x, double y, double toX, double toY, BiFunction<Double, Double, Q> make, ToDoubleFunction<Q> bound) {
        Q start = make.apply(x, y);
        double least = bound.applyAsDouble(start) - ROUNDING;
        for (double step = 1; step > SHORTEST_STEP; step /= 2) {
            Q next = make.apply(x + step * (toX - x), y + step * (toY - y));
            if (bound.applyAsDouble(next) >= least) {
                return next;
            }
        }
        return start;
    }

    private static boolean isFractional(InclusionCounts counts, int view, int factor) {
        return isFractional(counts.ones(view, factor)) || isFractional(counts.zeros(view, factor));
    }

    private static boolean isFractional(Count count) {
        return count.mean() > 0 && count.mean() < 1 && !count.isRandom();
    }

    private static double logProbability(
            InclusionCounts counts, int view, int factor, Concentration alpha, Share beta) {
        return InclusionTable.logProbability(
                rate(alpha, beta), counts.ones(view, factor), counts.zeros(view, factor), counts.features(view));
    }

    private static Rate rate(Concentration alpha, Share beta) {
        return new Rate.Beta(alpha.meanLog() + beta.logOn(), alpha.meanLog() + beta.logOff(), alpha.mean());
    }

    private InclusionBelief belief(InclusionCounts counts, Concentration[] alphas, Share[] betas) {
        List<List<Rate>> rates = new ArrayList<>();
        double divergence = 0;
        for (Concentration alpha : alphas) {
            List<Rate> row = new ArrayList<>();
            for (Share beta : betas) {
                row.add(rate(alpha, beta));
            }
            rates.add(row);
            divergence += divergence(alpha);
        }
        for (int k = 0; k < betas.length; k++) {
            divergence += copies(counts, k) * divergence(betas[k], counts.truncation());
        }
        Series memory = Series.of(DoubleStream.concat(
                        Arrays.stream(alphas).flatMapToDouble(alpha -> DoubleStream.of(alpha.shape(), alpha.rate())),
                        Arrays.stream(betas).flatMapToDouble(beta -> DoubleStream.of(beta.ones(), beta.zeros())))
                .toArray());
        return new InclusionBelief(rates, divergence, memory);
    }

    private double divergence(Concentration alpha) {
        return alpha.shape() * Math.log(alpha.rate())
                - Gamma.logGamma(alpha.shape())
                - shape * Math.log(rate)
                + Gamma.logGamma(shape)
                + (alpha.shape() - shape) * alpha.meanLog()
                - (alpha.rate() - rate) * alpha.mean();
    }

    private double divergence(Share beta, int truncation) {
        double ones = priorOnes(truncation);
        double zeros = priorZeros(truncation);
        return logBeta(ones, zeros)
                - logBeta(beta.ones(), beta.zeros())
                + (beta.ones() - ones) * beta.logOn()
                + (beta.zeros() - zeros) * beta.logOff();
    }

    private static double logBeta(double a, double b) {
        return LogGamma.of(a) + LogGamma.of(b) - LogGamma.of(a + b);
    }

    private static int copies(InclusionCounts counts, int factor) {
        return factor < counts.factors() ? 1 : counts.truncation() - counts.factors();
    }
}
