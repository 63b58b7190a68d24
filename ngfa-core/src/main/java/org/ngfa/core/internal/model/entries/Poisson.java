package org.ngfa.core.internal.model.entries;

import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Counts of mean and variance e^η. The expectation is exact: E[log p(y)] = y·E[η] − exp(E[η] + Var[η]/2) − log y!. */
public record Poisson() implements EntryLikelihood {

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
    public void expand(Entries entries) {
        int size = entries.size();
        double[] y = entries.values();
        double[] means = entries.means();
        double[] variances = entries.variances();
        double[] rates = entries.weights();
        for (int i = 0; i < size; i++) {
            rates[i] = Math.min(means[i] + variances[i] / 2, LogNormalRate.LARGEST_EXPONENT);
        }
        Elementwise.exp(rates, size);
        double[] bounds = entries.bounds();
        double[] gradients = entries.gradients();
        for (int i = 0; i < size; i++) {
            bounds[i] = y[i] * means[i] - rates[i];
            gradients[i] = y[i] - rates[i];
        }
    }

    @Override
    public double normaliser(double value, double parameter) {
        return -Gamma.logGamma(value + 1);
    }

    @Override
    public double mean(double mean, double variance, double parameter) {
        return LogNormalRate.mean(mean, variance);
    }

    @Override
    public double variance(double mean, double variance, double parameter) {
        return LogNormalRate.countVariance(mean, variance, 0);
    }

    @Override
    public double atMost(double value, double predictor, EntryFeature feature) {
        return Gamma.regularizedGammaQ(
                Math.floor(value) + 1, Math.exp(Math.min(predictor, LogNormalRate.LARGEST_EXPONENT)));
    }

    @Override
    public double deviance(double value, double predictor, double parameter) {
        return 2 * ((value > 0 ? value * (Math.log(value) - predictor) : 0) - value + Math.exp(predictor));
    }

    @Override
    public double overdispersion(double rate, double parameter) {
        return 1;
    }
}
