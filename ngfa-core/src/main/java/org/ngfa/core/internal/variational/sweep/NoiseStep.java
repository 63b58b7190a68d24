package org.ngfa.core.internal.variational.sweep;

import java.util.Arrays;
import org.ngfa.core.Series;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * New noise precisions of one view along one axis.
 *
 * @param precisions both axes, one of them new
 * @param bound the new axis' share of the bound. For the samples, which come last, it includes the squared error.
 */
record NoiseStep(Precisions precisions, double bound) {
    /** After the loadings; {@code errors} are weighted by the samples' precisions. */
    static NoiseStep byFeature(GaussianLikelihood likelihood, ScaledView view, Precisions before, double[] errors) {
        if (!likelihood.variesByFeature()) {
            return new NoiseStep(before, 0);
        }
        Series counts = Series.generate(view.size(), view::observed);
        PrecisionPrior prior = likelihood.noise().fittedTo(counts, Series.of(errors));
        double[] precisions = new double[errors.length];
        double bound = 0;
        for (int d = 0; d < errors.length; d++) {
            precisions[d] = prior.mean(counts.get(d), errors[d]);
            // The squared error is taken out of the evidence, since the scores are about to change it.
            bound += prior.logEvidence(counts.get(d), errors[d]) + precisions[d] * errors[d] / 2;
        }
        return new NoiseStep(new Precisions(before.bySample(), precisions), bound);
    }

    /** After the scores; {@code errors} are weighted by the features' precisions. */
    static NoiseStep bySample(GaussianLikelihood likelihood, ScaledView view, Precisions before, double[] errors) {
        Series counts = view.keptCells();
        double floor = likelihood.floor() * Arrays.stream(before.byFeature()).sum() / view.size();
        Series squares = Series.generate(errors.length, n -> errors[n] + floor * counts.get(n));
        double[] precisions = new double[errors.length];
        double bound = 0;
        if (likelihood.variesBySample()) {
            PrecisionPrior prior = likelihood.noise().fittedTo(counts, squares);
            for (int n = 0; n < errors.length; n++) {
                precisions[n] = view.has(n) ? prior.mean(counts.get(n), squares.get(n)) : 1;
                bound += view.has(n) ? prior.logEvidence(counts.get(n), squares.get(n)) : 0;
            }
        } else {
            double total = squares.stream().sum();
            Arrays.fill(
                    precisions,
                    likelihood.variesByFeature() ? 1 : likelihood.noise().mean(view.cells(), total));
            bound = likelihood.variesByFeature()
                    ? -total / 2
                    : likelihood.noise().logEvidence(view.cells(), total);
        }
        return new NoiseStep(new Precisions(precisions, before.byFeature()), bound);
    }
}
