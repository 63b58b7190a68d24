package org.ngfa.core.internal.inference.variational.sweep;

import static org.apache.commons.math3.special.Gamma.digamma;
import static org.apache.commons.math3.special.Gamma.logGamma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.internal.model.standard.GaussianSlab;
import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.Rate;

/**
 * One sweep as the manual's equations print it: factor by factor, with a loop over the cells for every sum, and the
 * bound term by term. It shares no arithmetic with the engine but the inclusion prior's, which has its own proofs.
 */
final class Transcription {
    static final double SHAPE = 0.3;
    static final double RATE = 0.2;

    final double[][] score;
    final double[][] scoreVariance;
    final List<Block> views = new ArrayList<>();
    private final VariationalProblem problem;
    private final Model model;
    private final VariationalState before;
    private double noiseDivergence;

    /** One view. The last column of the loadings is the offset. */
    final class Block {
        double[][] x;
        int[] factors;
        double[][] rho;
        double[][] mu;
        double[][] v;
        double[] bySample;
        double[] byFeature;
        double logPrecisions;

        double mean(int d, int c) {
            return rho[d][c] * mu[d][c];
        }

        double square(int d, int c) {
            return rho[d][c] * slabSquare(d, c);
        }

        double slabSquare(int d, int c) {
            return mu[d][c] * mu[d][c] + v[d][c];
        }

        double weight(int n, int d) {
            return Double.isNaN(x[n][d]) ? 0 : bySample[n] * byFeature[d];
        }

        double residualWithout(int n, int d, int column) {
            return Double.isNaN(x[n][d])
                    ? 0
                    : x[n][d] - sum(factors.length, c -> c == column ? 0 : score[n][factors[c]] * mean(d, c));
        }

        double error(int n, int d) {
            double spread = sum(
                    factors.length,
                    c -> scoreSquare(n, factors[c]) * square(d, c) - Math.pow(score[n][factors[c]] * mean(d, c), 2));
            return Double.isNaN(x[n][d])
                    ? 0
                    : Math.pow(residualWithout(n, d, -1), 2)
                            + spread
                            + gaussian().floor();
        }

        double observed(int n, int d) {
            return Double.isNaN(x[n][d]) ? 0 : 1;
        }

        /** The count and the squares that the precision of one loading's slab is told of. */
        double[] slabData(int d, int c) {
            IntToDoubleFunction share = e -> coupled() ? rho[e][c] : 1;
            return model.slab().perElement()
                    ? new double[] {1, slabSquare(d, c)}
                    : new double[] {
                        sum(rho.length, share), sum(rho.length, e -> share.applyAsDouble(e) * slabSquare(e, c))
                    };
        }
    }

    Transcription(VariationalProblem problem, Dataset data, VariationalState before) {
        this.problem = problem;
        this.model = problem.model();
        this.before = before;
        Scores scores = before.scores();
        score = Matrix.generate(scores.samples(), scores.width(), scores::mean).toArray();
        scoreVariance = Matrix.generate(
                        scores.samples(), scores.width(), (n, k) -> scores.variance()[n * scores.width() + k])
                .toArray();
        for (int m = 0; m < problem.views(); m++) {
            views.add(block(data, m));
        }
        for (int m = 0; m < views.size(); m++) {
            updateLoadings(m);
            updateFeatureNoise(views.get(m));
        }
        updateScores();
        views.forEach(this::updateSampleNoise);
    }

    /** The bound, given the inclusion prior's share. */
    double bound(double inclusionBound) {
        double bound = inclusionBound - noiseDivergence;
        bound -= sum(score.length, n -> sum(before.factors(), k -> normalDivergence(score[n][k], scoreVariance[n][k])));
        for (int m = 0; m < views.size(); m++) {
            Block view = views.get(m);
            int offset = view.factors.length - 1;
            bound += view.logPrecisions / 2
                    + (model.truncation() - offset) * problem.idleElbos().get(m);
            bound -= sum(
                            score.length,
                            n -> sum(
                                    view.rho.length,
                                    d -> view.observed(n, d) * Math.log(2 * Math.PI)
                                            + view.weight(n, d) * view.error(n, d)))
                    / 2;
            bound += sum(offset, c -> loadingElbo(view, c));
            bound -= model.offsets()
                    ? sum(view.rho.length, d -> normalDivergence(view.mu[d][offset], view.v[d][offset]))
                    : 0;
        }
        return bound;
    }

    private Block block(Dataset data, int m) {
        ViewLoadings loadings = before.loadings().get(m);
        Scaling scaling = ((PreparedView) problem.data().views().get(m)).scaling();
        int width = loadings.width();
        Block view = new Block();
        view.x = Matrix.generate(
                        score.length, scaling.size(), (n, d) -> scaling.scaled(d, data.get(m, n, scaling.column(d))))
                .toArray();
        view.factors = loadings.scoreColumns(before.factors());
        view.rho = Matrix.generate(
                        scaling.size(), width, (d, c) -> c == width - 1 ? 1 : loadings.inclusion()[d * width + c])
                .toArray();
        view.mu = Matrix.generate(scaling.size(), width, (d, c) -> loadings.mean()[d * width + c] / view.rho[d][c])
                .toArray();
        view.v = Matrix.generate(
                        scaling.size(),
                        width,
                        (d, c) -> (loadings.variance()[d * width + c] + Math.pow(view.mean(d, c), 2)) / view.rho[d][c]
                                - Math.pow(view.mu[d][c], 2))
                .toArray();
        view.bySample = before.noise().get(m).bySample().clone();
        view.byFeature = before.noise().get(m).byFeature().clone();
        return view;
    }

    private void updateLoadings(int m) {
        Block view = views.get(m);
        int offset = view.factors.length - 1;
        for (int c = 0; c < offset; c++) {
            int column = c;
            double[] odds = IntStream.range(0, view.rho.length)
                    .mapToDouble(d -> priorLogOdds(m, d, column))
                    .toArray();
            List<double[]> slabs = IntStream.range(0, view.rho.length)
                    .mapToObj(d -> view.slabData(d, column))
                    .toList();
            for (int d = 0; d < view.rho.length; d++) {
                updateLoading(view, d, c, odds[d], slabs.get(d));
            }
        }
        for (int feature = 0; model.offsets() && feature < view.rho.length; feature++) {
            int d = feature;
            view.v[d][offset] = 1 / (1 + sum(score.length, n -> view.weight(n, d)));
            view.mu[d][offset] =
                    view.v[d][offset] * sum(score.length, n -> view.weight(n, d) * view.residualWithout(n, d, offset));
        }
    }

    private void updateLoading(Block view, int d, int c, double odds, double[] slab) {
        int k = view.factors[c];
        double p = sum(score.length, n -> view.weight(n, d) * scoreSquare(n, k));
        double b = sum(score.length, n -> view.weight(n, d) * score[n][k] * view.residualWithout(n, d, c));
        double exposure = coupled() ? 1 : view.rho[d][c];
        view.v[d][c] = 1 / (mean(slab[0], slab[1]) + exposure * p);
        view.mu[d][c] = view.v[d][c] * exposure * b;
        double square = view.slabSquare(d, c);
        double logit = odds + view.mu[d][c] * b - p * square / 2;
        if (coupled()) {
            double[] now = model.slab().perElement() ? view.slabData(d, c) : slab;
            logit += (Math.log(view.v[d][c]) + 1 + meanLog(now[0], now[1]) - mean(now[0], now[1]) * square) / 2;
            logit -= model.slab().perElement() ? gammaDivergence(now[0], now[1]) : 0;
        }
        double limit = InclusionSums.GREATEST_LOG_ODDS;
        view.rho[d][c] = 1 / (1 + Math.exp(-Math.max(-limit, Math.min(limit, logit))));
    }

    private double priorLogOdds(int m, int d, int c) {
        Block view = views.get(m);
        Rate.Beta rate = (Rate.Beta) before.belief().rates().get(m).get(view.factors[c]);
        double[] all = IntStream.range(0, view.rho.length)
                .mapToDouble(e -> view.rho[e][c])
                .toArray();
        if (problem.collapsing() == Collapsing.MEAN_FIELD) {
            double ones = Arrays.stream(all).sum();
            return Polygamma.digamma(Math.exp(rate.logOnes()) + ones)
                    - Polygamma.digamma(Math.exp(rate.logZeros()) + all.length - ones);
        }
        double[] others = IntStream.range(0, all.length)
                .filter(e -> e != d)
                .mapToDouble(e -> all[e])
                .toArray();
        return expectedLog(rate.logOnes(), others)
                - expectedLog(
                        rate.logZeros(), Arrays.stream(others).map(p -> 1 - p).toArray());
    }

    private static double expectedLog(double logPseudoCount, double[] chances) {
        double positive =
                -Math.expm1(Arrays.stream(chances).map(p -> Math.log1p(-p)).sum());
        if (positive == 0) {
            return logPseudoCount;
        }
        double mean = Arrays.stream(chances).sum() / positive;
        double variance = Arrays.stream(chances).map(p -> p * (1 - p)).sum() / positive - (1 - positive) * mean * mean;
        double centre = Math.exp(logPseudoCount) + mean;
        return (1 - positive) * logPseudoCount + positive * (Math.log(centre) - variance / (2 * centre * centre));
    }

    private void updateScores() {
        for (int factor = 0; factor < before.factors(); factor++) {
            for (int sample = 0; sample < score.length; sample++) {
                int n = sample;
                double p = 0;
                double b = 0;
                for (Block view : views) {
                    int c = Arrays.binarySearch(view.factors, factor);
                    p += c < 0 ? 0 : sum(view.rho.length, d -> view.weight(n, d) * view.square(d, c));
                    b += c < 0
                            ? 0
                            : sum(
                                    view.rho.length,
                                    d -> view.weight(n, d) * view.mean(d, c) * view.residualWithout(n, d, c));
                }
                scoreVariance[n][factor] = 1 / (1 + p);
                score[n][factor] = b / (1 + p);
            }
        }
    }

    private void updateFeatureNoise(Block view) {
        for (int feature = 0; gaussian().variesByFeature() && feature < view.rho.length; feature++) {
            int d = feature;
            view.byFeature[d] = precision(
                    view,
                    sum(score.length, n -> view.observed(n, d)),
                    sum(score.length, n -> view.bySample[n] * view.error(n, d)));
        }
    }

    private void updateSampleNoise(Block view) {
        int features = view.rho.length;
        IntToDoubleFunction count = n -> sum(features, d -> view.observed(n, d));
        IntToDoubleFunction error = n -> sum(features, d -> view.byFeature[d] * view.error(n, d));
        if (gaussian().variesBySample()) {
            Arrays.setAll(view.bySample, n -> precision(view, count.applyAsDouble(n), error.applyAsDouble(n)));
        } else if (!gaussian().variesByFeature()) {
            Arrays.fill(view.bySample, precision(view, sum(score.length, count), sum(score.length, error)));
        }
    }

    private double precision(Block view, double count, double squares) {
        view.logPrecisions += count * meanLog(count, squares);
        noiseDivergence += gammaDivergence(count, squares);
        return mean(count, squares);
    }

    private double loadingElbo(Block view, int c) {
        double[] shared = view.slabData(0, c);
        boolean own = model.slab().perElement();
        return sum(view.rho.length, d -> {
                    double[] slab = own ? view.slabData(d, c) : shared;
                    double rho = view.rho[d][c];
                    double ofSlab = (Math.log(view.v[d][c])
                                            + 1
                                            + meanLog(slab[0], slab[1])
                                            - mean(slab[0], slab[1]) * view.slabSquare(d, c))
                                    / 2
                            - (own ? gammaDivergence(slab[0], slab[1]) : 0);
                    return (coupled() ? rho : 1) * ofSlab - rho * Math.log(rho) - (1 - rho) * Math.log1p(-rho);
                })
                - (own ? 0 : gammaDivergence(shared[0], shared[1]));
    }

    private double scoreSquare(int n, int k) {
        return score[n][k] * score[n][k] + scoreVariance[n][k];
    }

    private static double mean(double count, double squares) {
        return (SHAPE + count / 2) / (RATE + squares / 2);
    }

    private static double meanLog(double count, double squares) {
        return digamma(SHAPE + count / 2) - Math.log(RATE + squares / 2);
    }

    private static double gammaDivergence(double count, double squares) {
        double shape = SHAPE + count / 2;
        double rate = RATE + squares / 2;
        return (shape - SHAPE) * digamma(shape)
                - logGamma(shape)
                + logGamma(SHAPE)
                + SHAPE * Math.log(rate / RATE)
                + shape * (RATE - rate) / rate;
    }

    private static double normalDivergence(double mean, double variance) {
        return (mean * mean + variance - 1 - Math.log(variance)) / 2;
    }

    private static double sum(int count, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    private GaussianLikelihood gaussian() {
        return problem.parts().gaussian(0);
    }

    private boolean coupled() {
        return ((GaussianSlab) problem.parts().loadings().get(0)).coupled();
    }
}
