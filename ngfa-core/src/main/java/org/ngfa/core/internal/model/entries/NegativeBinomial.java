package org.ngfa.core.internal.model.entries;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.ngfa.core.internal.numerics.special.LogGamma;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Counts of mean μ = e^η and variance μ + μ²/θ. With ψ = η − log θ, log p(y) = yψ − (y + θ)·log(1 + e^ψ) and a
 * normaliser. Values need not be whole, since programs that share reads among transcripts write fractions.
 */
public record NegativeBinomial() implements EntryLikelihood {

    @Override
    public Link link() {
        return Link.LOG;
    }

    @Override
    public boolean accepts(double value) {
        return value >= 0;
    }

    @Override
    public String accepted() {
        return "counts from 0 up";
    }

    @Override
    public OptionalDouble startParameter() {
        return OptionalDouble.of(1);
    }

    @Override
    public void expand(Entries entries) {
        TiltedSoftplus.bound(entries, 1);
        int size = entries.size();
        double[] y = entries.values();
        double[] theta = entries.parameters();
        double[] softplus = entries.bounds();
        double[] tilts = entries.weights();
        double[] gradients = entries.gradients();
        for (int i = 0; i < size; i++) {
            gradients[i] = y[i] - (y[i] + theta[i]) * tilts[i];
        }
        if (entries.wantsParameter()) {
            inParameter(entries);
        }
        double[] means = entries.means();
        double[] logTheta = entries.logParameters();
        for (int i = 0; i < size; i++) {
            softplus[i] = y[i] * (means[i] - logTheta[i]) - (y[i] + theta[i]) * softplus[i];
        }
        for (int i = 0; i < size; i++) {
            tilts[i] *= (y[i] + theta[i]) * (1 - tilts[i]);
        }
    }

    @Override
    public double normaliser(double value, double parameter) {
        return LogGamma.of(value + parameter) - LogGamma.of(parameter) - LogGamma.of(value + 1);
    }

    /** Given ω ~ PG(y + θ, ψ), the likelihood is exp((y − θ)ψ/2 − ωψ²/2). */
    @Override
    public void augment(Entries entries, RandomGenerator random) {
        for (int i = 0; i < entries.size(); i++) {
            double logOdds = entries.means()[i] - entries.logParameters()[i];
            double weight = PolyaGamma.draw(entries.values()[i] + entries.parameters()[i], logOdds, random);
            entries.weights()[i] = weight;
            entries.gradients()[i] = (entries.values()[i] - entries.parameters()[i]) / 2 - weight * logOdds;
        }
    }

    @Override
    public double mean(double mean, double variance, double parameter) {
        return LogNormalRate.mean(mean, variance);
    }

    @Override
    public double variance(double mean, double variance, double parameter) {
        return LogNormalRate.countVariance(mean, variance, 1 / parameter);
    }

    @Override
    public double atMost(double value, double predictor, EntryFeature feature) {
        double theta = feature.parameter(0);
        return Beta.regularizedBeta(theta / (theta + Math.exp(predictor)), theta, Math.floor(value) + 1);
    }

    @Override
    public double deviance(double value, double predictor, double parameter) {
        double own = value > 0 ? value * (Math.log(value) - predictor) : 0;
        return 2 * (own - (value + parameter) * Math.log((value + parameter) / (Math.exp(predictor) + parameter)));
    }

    /** While the bounds still hold the softplus, and the weights its tilts. */
    private static void inParameter(Entries entries) {
        int size = entries.size();
        double[] y = entries.values();
        double[] theta = entries.parameters();
        double[] softplus = entries.bounds();
        double[] tilts = entries.weights();
        double[] gradients = entries.gradients();
        double[] slopes = entries.slopes();
        double[] curvatures = entries.curvatures();
        for (int i = 0; i < size; i++) {
            slopes[i] = 0 - gradients[i] - theta[i] * softplus[i];
        }
        for (int i = 0; i < size; i++) {
            curvatures[i] = theta[i] * (softplus[i] - 2 * tilts[i]) + (y[i] + theta[i]) * tilts[i] * (1 - tilts[i]);
        }
    }

    @Override
    public double overdispersion(double rate, double parameter) {
        return 1 + rate / parameter;
    }
}
