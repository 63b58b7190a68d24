package org.ngfa.core.internal.inference.gibbs.move;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.model.binding.FixedColumns;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.Vectors;

/** The states that chains start from. */
public final class ChainStarts {
    /** Little noise at first makes the factors take up the data before they are asked to be sparse. */
    private static final double DISPERSED_PRECISION = 10;

    /** Enough for the inclusion prior's parameters to fit the first counts. */
    private static final int SETTLING_DRAWS = 20;

    private ChainStarts() {}

    /** Scores from their prior, and a random half of the loadings switched on. */
    public static ChainState dispersed(ModelOnData model, RandomGenerator random) {
        int factors = model.model().truncation();
        FixedColumns fixed = model.fixed();
        int width = factors + fixed.count();
        int samples = model.data().samples().size();
        List<ViewState> views = new ArrayList<>();
        for (ScaledView data : model.data().views()) {
            int m = views.size();
            double[] loadings = flat(
                    data.size(),
                    width,
                    (d, k) -> k >= factors
                            ? fixed.loading(m, d, k - factors)
                            : random.nextBoolean() ? random.nextGaussian() / factors : 0);
            views.add(
                    model.isGaussian(m)
                            ? gaussian(
                                    model.gaussian(m),
                                    loadings,
                                    new Noise(
                                            Series.generate(data.size(), d -> 1 / DISPERSED_PRECISION),
                                            Series.generate(samples, n -> 1)))
                            : ofEntries(
                                    loadings,
                                    samples,
                                    data.size(),
                                    model.entries(m).startParameters()));
        }
        return new ChainState(
                factors,
                flat(samples, width, (n, k) -> k < factors ? random.nextGaussian() : fixed.score(n, k - factors)),
                views);
    }

    /** The scores of a variational fit, and a draw of which of its loadings are switched on. */
    public static ChainState from(Posterior fit, ModelOnData model, RandomGenerator random) {
        Matrix scores = fit.scores().mean();
        int factors = scores.columns();
        FixedColumns fixed = model.fixed();
        int width = factors + fixed.count();
        double[] flatScores =
                flat(scores.rows(), width, (n, k) -> k < factors ? scores.get(n, k) : fixed.score(n, k - factors));
        List<ViewState> views = new ArrayList<>();
        for (ViewPosterior view : fit.views()) {
            int m = views.size();
            Matrix mean = view.loadings().mean();
            Matrix inclusion = Objects.requireNonNull(view.inclusion());
            double[] loadings = flat(mean.rows(), width, (d, k) -> {
                if (k >= factors) {
                    return k == width - 1
                            ? view.offsets().get(d)
                            : k - factors < fixed.covariates()
                                    ? view.parts().effects().mean().get(d, k - factors)
                                    : fixed.loading(m, d, k - factors);
                }
                return random.nextDouble() < inclusion.get(d, k) ? mean.get(d, k) / inclusion.get(d, k) : 0;
            });
            views.add(
                    model.isGaussian(m)
                            ? gaussian(model.gaussian(m), loadings, view.noise())
                            : ofEntries(
                                    loadings,
                                    scores.rows(),
                                    mean.rows(),
                                    view.parts().parameters()));
            for (int n = 0; n < view.parts().logSizeFactors().size(); n++) {
                flatScores[n * width + factors + fixed.sizeColumn(m)] =
                        view.parts().logSizeFactors().get(n);
            }
        }
        return new ChainState(factors, flatScores, views);
    }

    /** The state with empty factors added up to the model's truncation, and with its inclusion prior drawn. */
    public static ChainState completed(ChainState start, ModelOnData model, RandomGenerator random) {
        int factors = model.model().truncation();
        List<ViewState> views = start.views.stream()
                .map(view ->
                        new ViewState(widened(view.loadings, start, factors, () -> 0), view.bySample, view.byFeature))
                .toList();
        ChainState state = new ChainState(factors, widened(start.scores, start, factors, random::nextGaussian), views);
        for (int draw = 0; draw < SETTLING_DRAWS; draw++) {
            new InclusionMove(model).apply(state, random);
        }
        return state;
    }

    private static ViewState gaussian(GaussianLikelihood likelihood, double[] loadings, Noise noise) {
        Series variances = noise.featureVariances();
        double level = likelihood.variesByFeature() ? 1 : variances.get(0);
        return new ViewState(
                loadings,
                noise.sampleFactors().stream()
                        .map(factor -> 1 / (level * factor))
                        .toArray(),
                variances.stream().map(variance -> level / variance).toArray());
    }

    private static ViewState ofEntries(double[] loadings, int samples, int features, Series parameters) {
        if (parameters.size() > features) {
            throw new InputException(
                    "gibbs cannot sample a likelihood with several parameters for each feature. Use cvi or mean-field.");
        }
        return new ViewState(
                loadings,
                Vectors.filled(samples, 1),
                parameters.size() == 0 ? Vectors.filled(features, 1) : parameters.toArray());
    }

    private static double[] widened(double[] values, ChainState old, int factors, DoubleSupplier added) {
        int more = factors - old.factors;
        return flat(
                values.length / old.width(),
                old.width() + more,
                (row, k) -> k >= old.factors && k < factors
                        ? added.getAsDouble()
                        : values[row * old.width() + (k < factors ? k : k - more)]);
    }

    private static double[] flat(int rows, int width, Matrix.Cell cell) {
        double[] values = new double[Math.multiplyExact(rows, width)];
        Arrays.setAll(values, i -> cell.at(i / width, i % width));
        return values;
    }
}
