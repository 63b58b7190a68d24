package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.Rearrangement;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;

/**
 * Completes a model in which each near-copy of one view is so far only a multiple of its representative. The copies get
 * their own centres, noise and effects, and the view's shares of variance then count them.
 *
 * @param regressions by feature
 * @param column gives a feature's values in the samples of the model
 * @param covariates a row for each of those samples
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record RestoredCopies(
        FittedModel widened,
        String view,
        Map<Integer, CopyRegression> regressions,
        IntFunction<double[]> column,
        double[][] covariates) {
    /** The whole model. A fit that scaled {@code byFeature} would have given each copy a scale of its own. */
    FittedModel model(boolean byFeature) {
        FittedView fitted = widened.view(view);
        double[] centres = fitted.centres().toArray();
        double[] scales = fitted.scales().toArray();
        double[] noise = fitted.noise().featureVariances().toArray();
        double[] observed = fitted.observedCells().toArray();
        regressions.forEach((d, copy) -> {
            centres[d] += copy.intercept();
            noise[d] += copy.noise();
            scales[d] *= byFeature ? copy.spread() : 1;
            double[] values = column.apply(d);
            Arrays.setAll(observed, n -> observed[n] + (Double.isNaN(values[n]) ? 0 : 1));
        });
        Optional<Effects> effects = Effects.of(widened).map(this::withOwnEffects);
        Series shares = shares(centres, scales, effects);
        int factors = widened.factors();
        FittedModel model = Rearrangement.replace(
                widened,
                new FittedView(
                        view,
                        fitted.features(),
                        Series.of(centres),
                        Series.of(scales),
                        fitted.loadings(),
                        fitted.inclusion(),
                        new Noise(Series.of(noise), fitted.noise().sampleFactors()),
                        Series.of(observed),
                        Series.generate(factors, shares::get),
                        shares.get(factors)));
        return effects.map(own ->
                        own.withVarianceExplained(view, shares.get(factors + 1)).storedIn(model))
                .orElse(model);
    }

    private Effects withOwnEffects(Effects inherited) {
        double[][] means = inherited.mean(view).toArray();
        double[][] deviations = inherited.sd(view).toArray();
        regressions.forEach((d, copy) -> {
            Vectors.add(means[d], 1, copy.effects());
            Arrays.setAll(
                    deviations[d], c -> Math.sqrt(deviations[d][c] * deviations[d][c] + copy.effectVariances()[c]));
        });
        return inherited.with(view, Matrix.of(means), Matrix.of(deviations));
    }

    /** The share of the whole view's scaled variance that each factor explains, then all together, then the covariates. */
    private Series shares(double[] centres, double[] scales, Optional<Effects> effects) {
        FittedView fitted = widened.view(view);
        int factors = widened.factors();
        Matrix ofCovariates = effects.map(own -> own.mean(view)).orElse(Matrix.of(new double[scales.length][0]));
        double[] ofCopies = new double[factors + 2];
        double keptTotal = 0;
        double total = 0;
        for (int d : Vectors.where(scales.length, d -> scales[d] > 0)) {
            double[] values = column.apply(d);
            PairMoments own = PairMoments.of(values.length, n -> values[n], n -> values[n]);
            double weight = 1 / (scales[d] * scales[d]);
            double squares = own.count() > 0 ? weight * own.count() * own.firstVariance() : 0;
            total += squares;
            if (regressions.containsKey(d)) {
                Arrays.setAll(values, n -> values[n] - centres[d]);
                Vectors.add(
                        ofCopies,
                        weight,
                        explained(values, fitted.loadings().mean().row(d), ofCovariates.row(d)));
            } else {
                keptTotal += squares;
            }
        }
        double[] shares = Arrays.copyOf(fitted.varianceExplained().toArray(), factors + 2);
        shares[factors] = fitted.totalVarianceExplained();
        shares[factors + 1] = effects.map(own -> own.varianceExplained(view)).orElse(0.0);
        for (int k = 0; k < shares.length; k++) {
            shares[k] = Math.max(0, Math.min(1, (shares[k] * keptTotal + ofCopies[k]) / total));
        }
        return Series.of(shares);
    }

    /** What a copy's sum of squares falls by, in the order of {@link #shares}. A fitted value f lowers x² by f (2x − f). */
    private double[] explained(double[] centred, double[] loadings, double[] effects) {
        Matrix scores = widened.scores().mean();
        double[] sums = new double[loadings.length + 2];
        for (int n : Vectors.where(centred.length, n -> !Double.isNaN(centred[n]))) {
            double known = Vectors.dot(covariates[n], effects);
            double left = centred[n] - known;
            double all = 0;
            for (int k = 0; k < loadings.length; k++) {
                double part = scores.get(n, k) * loadings[k];
                sums[k] += part * (2 * left - part);
                all += part;
            }
            sums[loadings.length] += all * (2 * left - all);
            sums[loadings.length + 1] += known * (2 * centred[n] - known);
        }
        return sums;
    }
}
