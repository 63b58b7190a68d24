package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * Updates the noise precisions of a Gaussian view during one sweep: those by feature after the loadings, and those by
 * sample after the scores. The update by sample is equation (22) of Yang and Koeppl (2018); the others are the same
 * over a feature's or a view's entries.
 */
final class NoiseStep implements LikelihoodStep {
    private final GaussianLikelihood likelihood;
    private final ScaledView view;
    private final double[] featureErrors;
    private final double[] sampleErrors;
    private double[] bySample;
    private double[] byFeature;
    private double featureElbo;

    NoiseStep(GaussianLikelihood likelihood, ScaledView view, Precisions before) {
        this.likelihood = likelihood;
        this.view = view;
        this.bySample = before.bySample();
        this.byFeature = before.byFeature();
        this.featureErrors = new double[byFeature.length];
        this.sampleErrors = new double[bySample.length];
    }

    @Override
    public Operand forFeatures(Scores scores, ViewLoadings loadings) {
        return scores.operand(
                loadings, bySample, likelihood.variesByFeature() ? Operand.Wanted.SQUARES : Operand.Wanted.GRAM);
    }

    @Override
    public double featurePrecision(int feature) {
        return byFeature[feature];
    }

    @Override
    public void observeFeature(Strip strip, int feature, double error, double weight) {
        featureErrors[feature] = Math.max(error, 0) + likelihood.floor() * weight;
    }

    @Override
    public void learnFromFeatures() {
        if (!likelihood.variesByFeature()) {
            return;
        }
        Series counts = Series.generate(view.size(), view::observed);
        PrecisionPrior prior = likelihood.noise().fittedTo(counts, Series.of(featureErrors));
        byFeature = new double[featureErrors.length];
        for (int d = 0; d < byFeature.length; d++) {
            byFeature[d] = prior.mean(counts.get(d), featureErrors[d]);
            // The squared error is taken out of the evidence, since the scores are about to change it.
            featureElbo += prior.logEvidence(counts.get(d), featureErrors[d]) + byFeature[d] * featureErrors[d] / 2;
        }
    }

    @Override
    public Operand forSamples(Scores scores, ViewLoadings loadings) {
        return loadings.operand(loadings.variance(), byFeature);
    }

    @Override
    public double samplePrecision(int sample) {
        return bySample[sample];
    }

    @Override
    public void observeSample(Strip strip, int sample, double error) {
        sampleErrors[sample] = Math.max(error, 0);
    }

    @Override
    public double learnFromSamples(ScoreStep.Result scored, ViewLoadings loadings) {
        Series counts = view.keptCells();
        double floor = likelihood.floor() * Arrays.stream(byFeature).sum() / view.size();
        Series squares = Series.generate(sampleErrors.length, n -> sampleErrors[n] + floor * counts.get(n));
        bySample = new double[sampleErrors.length];
        double elbo = likelihood.variesBySample()
                ? learnEach(counts, squares)
                : learnShared(squares.stream().sum());
        return elbo + featureElbo - view.cells() * Math.log(2 * Math.PI) / 2;
    }

    @Override
    public Precisions precisions() {
        return new Precisions(bySample, byFeature, Series.of());
    }

    @Override
    public double[] reaches(Operand operand) {
        return new double[operand.width()];
    }

    private double learnEach(Series counts, Series squares) {
        PrecisionPrior prior = likelihood.noise().fittedTo(counts, squares);
        double elbo = 0;
        for (int n = 0; n < bySample.length; n++) {
            bySample[n] = view.has(n) ? prior.mean(counts.get(n), squares.get(n)) : 1;
            elbo += view.has(n) ? prior.logEvidence(counts.get(n), squares.get(n)) : 0;
        }
        return elbo;
    }

    private double learnShared(double squares) {
        Arrays.fill(
                bySample, likelihood.variesByFeature() ? 1 : likelihood.noise().mean(view.cells(), squares));
        return likelihood.variesByFeature() ? -squares / 2 : likelihood.noise().logEvidence(view.cells(), squares);
    }
}
