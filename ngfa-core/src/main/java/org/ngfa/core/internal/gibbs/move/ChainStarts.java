package org.ngfa.core.internal.gibbs.move;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.model.BoundModel;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.ScaledView;

/** The states that chains start from. */
public final class ChainStarts {
    /** Little noise at first makes the factors take up the data before they are asked to be sparse. */
    private static final double DISPERSED_PRECISION = 10;

    /** Enough for the inclusion prior's parameters to fit the first counts. */
    private static final int SETTLING_DRAWS = 20;

    private ChainStarts() {}

    /** Scores from their prior, and a random half of the loadings switched on. */
    public static ChainState dispersed(BoundModel model, RandomGenerator random) {
        int factors = model.model().truncation();
        int samples = model.data().samples().size();
        List<ViewState> views = new ArrayList<>();
        for (ScaledView data : model.data().views()) {
            int features = data.size();
            double[] loadings = flat(
                    features,
                    factors,
                    (d, k) -> k < factors && random.nextBoolean() ? random.nextGaussian() / factors : 0);
            views.add(view(
                    model.gaussian(views.size()),
                    loadings,
                    new Noise(
                            Series.generate(features, d -> 1 / DISPERSED_PRECISION),
                            Series.generate(samples, n -> 1))));
        }
        return new ChainState(
                factors, flat(samples, factors, (n, k) -> k < factors ? random.nextGaussian() : 1), views);
    }

    /** The scores of a variational fit, and a draw of which of its loadings are switched on. */
    public static ChainState from(Posterior fit, BoundModel model, RandomGenerator random) {
        Matrix scores = fit.scores().mean();
        int factors = scores.columns();
        List<ViewState> views = new ArrayList<>();
        for (ViewPosterior view : fit.views()) {
            Matrix mean = view.loadings().mean();
            Matrix inclusion = Objects.requireNonNull(view.inclusion());
            double[] loadings = flat(mean.rows(), factors, (d, k) -> {
                if (k == factors) {
                    return view.offsets().get(d);
                }
                return random.nextDouble() < inclusion.get(d, k) ? mean.get(d, k) / inclusion.get(d, k) : 0;
            });
            views.add(view(model.gaussian(views.size()), loadings, view.noise()));
        }
        return new ChainState(
                factors, flat(scores.rows(), factors, (n, k) -> k < factors ? scores.get(n, k) : 1), views);
    }

    /** The state with empty factors added up to the model's truncation, and with its inclusion prior drawn. */
    public static ChainState completed(ChainState start, BoundModel model, RandomGenerator random) {
        int factors = model.model().truncation();
        List<ViewState> views = start.views.stream()
                .map(view -> new ViewState(
                        widened(view.loadings, start.factors, factors, () -> 0), view.bySample, view.byFeature))
                .toList();
        ChainState state =
                new ChainState(factors, widened(start.scores, start.factors, factors, random::nextGaussian), views);
        for (int draw = 0; draw < SETTLING_DRAWS; draw++) {
            new InclusionMove(model).apply(state, random);
        }
        return state;
    }

    private static ViewState view(GaussianLikelihood likelihood, double[] loadings, Noise noise) {
        Series variances = noise.featureVariances();
        double level = likelihood.variesByFeature() ? 1 : variances.get(0);
        return new ViewState(
                loadings,
                noise.sampleFactors().stream()
                        .map(factor -> 1 / (level * factor))
                        .toArray(),
                variances.stream().map(variance -> level / variance).toArray());
    }

    private static double[] widened(double[] values, int had, int factors, DoubleSupplier added) {
        return flat(
                values.length / (had + 1),
                factors,
                (row, k) -> k < had || k == factors ? values[row * (had + 1) + Math.min(k, had)] : added.getAsDouble());
    }

    private static double[] flat(int rows, int factors, Matrix.Cell cell) {
        double[] values = new double[Math.multiplyExact(rows, factors + 1)];
        Arrays.setAll(values, i -> cell.at(i / (factors + 1), i % (factors + 1)));
        return values;
    }
}
