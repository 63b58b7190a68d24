package org.ngfa.core.internal.inference.fit;

import java.util.Arrays;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.internal.model.binding.EntryView;
import org.ngfa.core.internal.model.binding.OneView;
import org.ngfa.core.internal.model.entries.DerivedLikelihood;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * For a view under an entry likelihood, the share of the null model's deviance that the factors explain. The null model
 * has each feature's mean and each sample's total. What the fit explains is divided among factors and covariates by
 * the variance that each gives η under the fit's weights.
 */
final class ExplainedDeviance {
    private static final int NEWTON_STEPS = 8;

    private final int factors;
    private final double[] shares;
    private final double[] variances;

    /** A likelihood whose bound is the deviance of another at the mean of η. */
    private record Deviance(EntryLikelihood of) implements DerivedLikelihood {
        @Override
        public void expand(Entries entries) {
            for (int i = 0; i < entries.size(); i++) {
                entries.bounds()[i] = of.deviance(entries.values()[i], entries.means()[i], entries.feature(i));
            }
        }
    }

    ExplainedDeviance(
            Passes data, int view, EntryLikelihood likelihood, Matrix scores, Matrix covariates, ViewPosterior fit) {
        factors = scores.columns();
        int known = factors + covariates.columns();
        int features = fit.offsets().size();
        Series sizes = fit.parts().logSizeFactors();
        Operand fitScores = operand(
                scores.rows(),
                known + 2,
                (n, c) -> c < factors
                        ? scores.get(n, c)
                        : c < known
                                ? covariates.get(n, c - factors)
                                : c > known ? 1 : sizes.size() == 0 ? 0 : sizes.get(n));
        Operand fitLoadings = operand(
                features,
                known + 2,
                (d, c) -> c < factors
                        ? fit.loadings().mean().get(d, c)
                        : c < known
                                ? fit.parts().effects().mean().get(d, c - factors)
                                : c > known ? fit.offsets().get(d) : 1);
        Series parameters = fit.parts().parameters();
        double ofNull = nullDeviance(data, view, likelihood, parameters);
        double explained =
                Math.max(1 - deviance(data, view, likelihood, fitScores, fitLoadings, parameters) / ofNull, 0);
        variances = new double[features];
        double[][] signals = new double[known][features];
        OneView.pass(
                data,
                view,
                false,
                fitScores.expanded(
                        new Expansion(Expansion.Kind.APPROXIMATE, likelihood, fitScores, fitLoadings, parameters, 0)),
                (strip, d) -> {
                    double[] gram = strip.gram(d);
                    double weight = Math.max(((ExpandedStrip) strip).weight(d), 1e-8);
                    variances[d] = data.views().get(view).observed(d) / weight;
                    for (int c = 0; c < known; c++) {
                        double sum = gram[(c + 1) * (known + 2) - 1];
                        signals[c][d] = Math.pow(fitLoadings.mean(d, c), 2)
                                * Math.max(gram[c * (known + 3)] - sum * sum / weight, 0);
                    }
                });
        double[] totals = Arrays.stream(signals)
                .mapToDouble(signal -> Arrays.stream(signal).sum())
                .toArray();
        double all = Arrays.stream(totals).sum();
        shares = Arrays.stream(totals)
                .map(total -> total > 0 ? explained * total / all : 0)
                .toArray();
    }

    double of(int factor) {
        return shares[factor];
    }

    double total() {
        return Arrays.stream(shares, 0, factors).sum();
    }

    double ofCovariates() {
        return Arrays.stream(shares, factors, shares.length).sum();
    }

    /** One over a feature's mean weight: its noise on the scale of η. */
    double variance(int feature) {
        return variances[feature];
    }

    private static double nullDeviance(Passes data, int view, EntryLikelihood likelihood, Series parameters) {
        EntryView none = new EntryView(data, view, likelihood, Series.of());
        int features = data.views().get(view).size();
        Series levels = likelihood.readsMissing()
                ? likeliestOffsets(data, view, none, parameters)
                : Series.generate(features, none::offset);
        return deviance(
                data,
                view,
                likelihood,
                operand(data.samples().size(), 2, (n, c) -> c == 0 ? none.logSize(n) : 1),
                operand(features, 2, (d, c) -> c == 0 ? 1 : levels.get(d)),
                parameters);
    }

    /** Where gaps are not at random, the mean of what is observed is a poor null model. So its offsets take Newton steps. */
    private static Series likeliestOffsets(Passes data, int view, EntryView none, Series parameters) {
        double[] offsets = new double[data.views().get(view).size()];
        Arrays.setAll(offsets, none::offset);
        Operand scores = operand(data.samples().size(), 2, (n, c) -> c == 0 ? none.logSize(n) : 1);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            Operand loadings = operand(offsets.length, 2, (d, c) -> c == 0 ? 1 : offsets[d]);
            OneView.pass(
                    data,
                    view,
                    false,
                    scores.expanded(
                            new Expansion(Expansion.Kind.EXACT, none.likelihood(), scores, loadings, parameters, 0)),
                    (strip, d) -> offsets[d] = strip.gram(d)[3] > 0
                            ? (strip.product(d, 1) - strip.gram(d)[1]) / strip.gram(d)[3]
                            : offsets[d]);
        }
        return Series.of(offsets);
    }

    private static Operand operand(int rows, int columns, Matrix.Cell cell) {
        double[] flat = new double[rows * columns];
        Arrays.setAll(flat, i -> cell.at(i / columns, i % columns));
        return Operand.of(flat, columns, Operand.Wanted.GRAM);
    }

    private static double deviance(
            Passes data, int view, EntryLikelihood likelihood, Operand scores, Operand loadings, Series parameters) {
        double[] byFeature = new double[data.views().get(view).size()];
        OneView.pass(
                data,
                view,
                false,
                scores.expanded(
                        new Expansion(Expansion.Kind.BOUND, new Deviance(likelihood), scores, loadings, parameters, 0)),
                (strip, d) -> byFeature[d] = ((ExpandedStrip) strip).bound(d));
        return Arrays.stream(byFeature).sum();
    }
}
