package org.ngfa.core.internal.likelihood;

import io.jhdf.api.Link;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Counts of mean μ = e^η and variance μ + μ²/θ. With ψ = η − log θ, log p(y) = yψ − (y + θ)·log(1 + e^ψ) and a
 * normaliser. Values need not be whole, since programs that share reads among transcripts write fractions.
 */
public record NegativeBinomial() implements EntryLikelihood {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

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
        return logGamma(value + parameter) - logGamma(parameter) - logGamma(value + 1);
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
    public double deviance(double value, double predictor, double parameter) {
        double own = value > 0 ? value * (Math.log(value) - predictor) : 0;
        return 2 * (own - (value + parameter) * Math.log((value + parameter) / (Math.exp(predictor) + parameter)));
    }

    /** Stirling's series from 8 on, good to 1e-11 and several times faster than that of Commons Math. */
    private static double logGamma(double argument) {
        double x = argument;
        double product = 1;
        for (; x < 8; x++) {
            product *= x;
        }
        double r = 1 / (x * x);
        double series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / x;
        return (x - 0.5) * Math.log(x) - x + series + (product == 1 ? 0 : -Math.log(product)) + LOG_ROOT_TWO_PI;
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
}
