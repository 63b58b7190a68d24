package org.ngfa.core.internal.gibbs;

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
import org.ngfa.core.internal.model.ModelSpec;

/** The states that chains start from. */
final class Starts {
    /** Little noise at first makes the factors take up the data before they are asked to be sparse. */
    private static final double DISPERSED_PRECISION = 10;

    /** Enough for the inclusion prior's parameters to fit the first counts. */
    private static final int SETTLING_DRAWS = 20;

    private Starts() {}

    /** Scores from their prior, and a random half of the loadings switched on. */
    static State dispersed(Target target, RandomGenerator random) {
        int factors = target.model().truncation();
        int samples = target.views().get(0).bySample().size();
        List<ViewState> views = new ArrayList<>();
        for (Target.Observed observed : target.views()) {
            int features = observed.byFeature().size();
            double[] loadings = flat(
                    features,
                    factors,
                    (d, k) -> k < factors && random.nextBoolean() ? random.nextGaussian() / factors : 0);
            views.add(view(
                    target.model(),
                    loadings,
                    new Noise(
                            Series.generate(features, d -> 1 / DISPERSED_PRECISION),
                            Series.generate(samples, n -> 1))));
        }
        return new State(factors, flat(samples, factors, (n, k) -> k < factors ? random.nextGaussian() : 1), views);
    }

    /** The scores of a variational fit, and a draw of which of its loadings are switched on. */
    static State from(Posterior fit, ModelSpec model, RandomGenerator random) {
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
            views.add(view(model, loadings, view.noise()));
        }
        return new State(factors, flat(scores.rows(), factors, (n, k) -> k < factors ? scores.get(n, k) : 1), views);
    }

    /** The state with empty factors added up to the model's truncation, and with its inclusion prior drawn. */
    static State completed(State start, ModelSpec model, RandomGenerator random) {
        int factors = model.truncation();
        List<ViewState> views = start.views.stream()
                .map(view -> new ViewState(
                        widened(view.loadings, start.factors, factors, () -> 0), view.bySample, view.byFeature))
                .toList();
        State state = new State(factors, widened(start.scores, start.factors, factors, random::nextGaussian), views);
        for (int draw = 0; draw < SETTLING_DRAWS; draw++) {
            new InclusionMove(model.inclusion()).apply(state, random);
        }
        return state;
    }

    private static ViewState view(ModelSpec model, double[] loadings, Noise noise) {
        Series variances = noise.featureVariances();
        double level = model.noiseByFeature() ? 1 : variances.get(0);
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
