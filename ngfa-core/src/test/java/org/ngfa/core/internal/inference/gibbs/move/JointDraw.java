package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Models;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.tile.LocalProducts;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.model.standard.GammaNoise;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.PlainKernels;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.Rate;

/**
 * Parameters and data drawn from a small model's joint distribution, with none of the sampler's code: four samples,
 * three factors, and two views, one with a missing cell and one with an absent sample.
 */
final class JointDraw {
    static final int FACTORS = 3;
    private static final int WIDTH = FACTORS + 1;
    private static final int SAMPLES = 4;
    private static final int[] FEATURES = {3, 2};
    private static final double SHAPE = 2;
    private static final double RATE = 2;
    private static final double KAPPA = 4;

    /** Large, so that a move which forgets the floor shows. */
    private static final double FLOOR = 0.2;

    private static final Workers WORKERS = new Workers(1);

    /** Which cells are observed. The values that are sampled are not scaled, so these only stand in for them. */
    private static final List<PreparedView> SHAPES = PreparedData.of(
                    Dataset.of(shape(0), shape(1)), Settings.defaults(), 1)
            .views();

    /** Between them, every kind of every prior. */
    enum Priors {
        PAPER(new HierarchicalBeta(KAPPA, SHAPE, RATE), true, NoisePrior.Sharing.SAMPLE, false),
        BY_FEATURE(new HierarchicalBeta(KAPPA, SHAPE, RATE), false, NoisePrior.Sharing.FEATURE, true),
        BETA_BERNOULLI(independent(Rate.beta(0.7, 1)), false, NoisePrior.Sharing.VIEW, true),
        FIXED(independent(Rate.fixed(0.6)), true, NoisePrior.Sharing.SAMPLE_AND_FEATURE, true);

        @SuppressWarnings("ImmutableEnumChecker")
        final Model spec;

        Priors(InclusionPrior inclusion, boolean perElement, NoisePrior.Sharing sharing, boolean offsets) {
            spec = Models.gaussian(
                    2,
                    inclusion,
                    new GammaSlab(SHAPE, RATE, perElement),
                    new GammaNoise(SHAPE, RATE, sharing),
                    FACTORS,
                    offsets,
                    FLOOR);
        }

        private static IndependentInclusionPrior independent(Rate rate) {
            return (features, truncation) -> rate;
        }
    }

    final Model spec;
    final ChainState state;
    private final RandomGenerator random;
    private final double[][][] cells = new double[FEATURES.length][SAMPLES][];

    JointDraw(Priors model, RandomGenerator random) {
        this.spec = model.spec;
        this.random = random;
        InclusionBelief belief = belief();
        double[] scores = new double[SAMPLES * WIDTH];
        Arrays.setAll(scores, i -> i % WIDTH == FACTORS ? 1 : random.nextGaussian());
        state = new ChainState(FACTORS, scores, List.of(view(0, belief), view(1, belief)));
        state.belief = belief;
        for (int m = 0; m < FEATURES.length; m++) {
            for (int n = 0; n < SAMPLES; n++) {
                cells[m][n] = new double[FEATURES[m]];
                for (int d = 0; d < FEATURES[m]; d++) {
                    double noise = random.nextGaussian() / Math.sqrt(precision(state.views.get(m), n, d));
                    cells[m][n][d] = isObserved(m, n, d) ? fitted(m, n, d) + noise : Double.NaN;
                }
            }
        }
    }

    GaussianLikelihood gaussian() {
        return (GaussianLikelihood) spec.views().get(0).likelihood();
    }

    ModelOnData target() {
        return target(spec, Double.NaN);
    }

    /** The posterior under some model, with {@code gap} in the missing cell. */
    ModelOnData target(Model model, double gap) {
        List<TiledView> tiles = IntStream.range(0, FEATURES.length)
                .mapToObj(m -> new TiledView(
                        SAMPLES,
                        FEATURES[m],
                        (n, first, count, to, at) -> IntStream.range(0, count)
                                .forEach(d -> to[at + d] = isObserved(m, n, d) ? cells[m][n][d] : m == 0 ? gap : 0),
                        true,
                        null,
                        WORKERS))
                .toList();
        Products products = new LocalProducts(
                tiles, SHAPES.stream().map(PreparedView::outline).toList(), new PlainKernels(), WORKERS);
        return ModelOnData.of(
                model,
                new PreparedData(List.of("a", "b", "c", "d"), Annotations.NONE, SHAPES, products, WORKERS, List.of()));
    }

    /** Functions of the parameters and the data, with light tails. */
    double[] statistics() {
        ViewState first = state.views.get(0);
        ViewState second = state.views.get(1);
        Rate rate = state.belief.rates().get(0).get(0);
        double share = rate instanceof Rate.Beta beta ? Math.exp(beta.logOnes()) / beta.concentration() : 0;
        double ones = first.support(0).length;
        return new double[] {
            IntStream.range(0, FACTORS).map(state::ones).sum(),
            ones * ones,
            ones * second.support(0).length,
            ones * first.support(1).length,
            share,
            share * ones,
            rate instanceof Rate.Beta beta ? Math.log(beta.concentration()) : 0,
            sumOver(state.scores, x -> x * x),
            Math.abs(state.scoreProduct(0, 1)),
            Math.abs(state.scoreProduct(0, FACTORS)),
            sumOver(first.loadings, x -> Math.log1p(x * x)) + sumOver(second.loadings, x -> Math.log1p(x * x)),
            Math.log1p(first.loadings[FACTORS] * first.loadings[FACTORS]),
            Math.tanh(first.loadings[0] * first.loadings[1] * state.scoreProduct(0, 1)),
            sumOver(first.bySample, Math::log) + sumOver(second.bySample, Math::log),
            sumOver(first.byFeature, Math::log) + sumOver(second.byFeature, Math::log),
            Math.log1p(Math.abs(fitted(0, 1, 0))),
            misfit(0),
            misfit(1)
        };
    }

    private double misfit(int m) {
        double sum = 0;
        for (int n = 0; n < SAMPLES; n++) {
            for (int d = 0; d < FEATURES[m]; d++) {
                sum += isObserved(m, n, d)
                        ? precision(state.views.get(m), n, d) * Math.pow(cells[m][n][d] - fitted(m, n, d), 2)
                        : 0;
            }
        }
        return sum;
    }

    private InclusionBelief belief() {
        if (spec.inclusion() instanceof IndependentInclusionPrior prior) {
            return new InclusionBelief(
                    Collections.nCopies(2, Collections.nCopies(WIDTH, prior.rate(0, FACTORS))), 0, Series.of());
        }
        double[] alphas = {gamma(SHAPE) / RATE, gamma(SHAPE) / RATE};
        double[] betas = DoubleStream.generate(() -> beta(KAPPA / FACTORS, KAPPA * (FACTORS - 1) / FACTORS))
                .limit(FACTORS)
                .toArray();
        List<List<Rate>> rates = Arrays.stream(alphas)
                .mapToObj(alpha -> Arrays.stream(betas)
                        .mapToObj(beta -> Rate.beta(alpha * beta, alpha * (1 - beta)))
                        .toList())
                .toList();
        double[] memory = Stream.of(
                        Arrays.stream(alphas),
                        Arrays.stream(betas).map(Math::log),
                        Arrays.stream(betas).map(beta -> Math.log1p(-beta)))
                .flatMapToDouble(part -> part)
                .toArray();
        return new InclusionBelief(rates, 0, Series.of(memory));
    }

    private ViewState view(int m, InclusionBelief belief) {
        double[] loadings = new double[FEATURES[m] * WIDTH];
        for (int k = 0; k < FACTORS; k++) {
            Rate rate = belief.rates().get(m).get(k);
            double pi = rate instanceof Rate.Beta beta
                    ? beta(Math.exp(beta.logOnes()), Math.exp(beta.logZeros()))
                    : ((Rate.Fixed) rate).probability();
            double shared = gamma(SHAPE) / RATE;
            for (int d = 0; d < FEATURES[m]; d++) {
                double lambda = spec.slab().perElement() ? gamma(SHAPE) / RATE : shared;
                loadings[d * WIDTH + k] = random.nextDouble() < pi ? random.nextGaussian() / Math.sqrt(lambda) : 0;
                loadings[d * WIDTH + FACTORS] = spec.offsets() ? random.nextGaussian() : 0;
            }
        }
        // The floor tilts the noise's prior by exp(−floor·Σ τ/2), which is drawn by rejection.
        ViewState view;
        do {
            view = withNoise(m, loadings);
        } while (random.nextExponential() < FLOOR * totalPrecision(m, view) / 2);
        return view;
    }

    private ViewState withNoise(int m, double[] loadings) {
        double shared = gaussian().variesByFeature() ? 1 : gamma(SHAPE) / RATE;
        double[] bySample = new double[SAMPLES];
        double[] byFeature = new double[FEATURES[m]];
        Arrays.setAll(
                bySample, n -> !gaussian().variesBySample() ? shared : isObserved(m, n, 1) ? gamma(SHAPE) / RATE : 1);
        Arrays.setAll(byFeature, d -> gaussian().variesByFeature() ? gamma(SHAPE) / RATE : 1);
        return new ViewState(loadings, bySample, byFeature);
    }

    private static double totalPrecision(int m, ViewState view) {
        return IntStream.range(0, SAMPLES * FEATURES[m])
                .filter(i -> isObserved(m, i % SAMPLES, i / SAMPLES))
                .mapToDouble(i -> precision(view, i % SAMPLES, i / SAMPLES))
                .sum();
    }

    private static View shape(int m) {
        return View.of(
                "view" + m,
                Matrix.generate(SAMPLES, FEATURES[m], (n, d) -> isObserved(m, n, d) ? n : Double.NaN)
                        .toArray());
    }

    private static boolean isObserved(int m, int n, int d) {
        return m == 0 ? n != 1 || d != 0 : n != 3;
    }

    private static double precision(ViewState view, int n, int d) {
        return view.bySample[n] * view.byFeature[d];
    }

    private double fitted(int m, int n, int d) {
        double sum = 0;
        for (int k = 0; k < WIDTH; k++) {
            sum += state.scores[n * WIDTH + k] * state.views.get(m).loadings[d * WIDTH + k];
        }
        return sum;
    }

    private static double sumOver(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).sum();
    }

    private double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1)
                .sample();
    }

    private double beta(double a, double b) {
        return ChengBetaSampler.of(random::nextLong, a, b).sample();
    }
}
