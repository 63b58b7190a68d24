package org.ngfa.core.internal.model.entries;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Heavy-tailed noise: y ~ N(η, 1/(θω)) with ω ~ Gamma(ν/2, ν/2). The bound is that of the best q(ω), which puts the
 * expected squared error into the density.
 *
 * @param degrees ν, above 2
 */
public record StudentT(double degrees) implements EntryLikelihood {
    @Override
    public Link link() {
        return Link.IDENTITY;
    }

    @Override
    public boolean accepts(double value) {
        return true;
    }

    @Override
    public String accepted() {
        return "any numbers";
    }

    @Override
    public OptionalDouble startParameter() {
        return OptionalDouble.of(2);
    }

    @Override
    public void expand(Entries entries) {
        int size = entries.size();
        double[] y = entries.values();
        double[] means = entries.means();
        double[] variances = entries.variances();
        double[] theta = entries.parameters();
        double[] spreads = entries.bounds();
        double[] weights = entries.weights();
        double[] gradients = entries.gradients();
        double half = (degrees + 1) / 2;
        for (int i = 0; i < size; i++) {
            double error = y[i] - means[i];
            spreads[i] = 1 + theta[i] * (error * error + variances[i]) / degrees;
            weights[i] = theta[i] * (2 * half / degrees) / spreads[i];
            gradients[i] = weights[i] * error;
        }
        for (int i = 0; entries.wantsParameter() && i < size; i++) {
            double share = 1 - 1 / spreads[i];
            entries.slopes()[i] = 0.5 - half * share;
            entries.curvatures()[i] = half * share * (1 - share);
        }
        Elementwise.log(spreads, size);
        double constant = Gamma.logGamma(half) - Gamma.logGamma(degrees / 2) - Math.log(Math.PI * degrees) / 2;
        double[] logTheta = entries.logParameters();
        for (int i = 0; i < size; i++) {
            spreads[i] = constant + logTheta[i] / 2 - half * spreads[i];
        }
    }

    @Override
    public void augment(Entries entries, RandomGenerator random) {
        for (int i = 0; i < entries.size(); i++) {
            double error = entries.values()[i] - entries.means()[i];
            double theta = entries.parameters()[i];
            entries.weights()[i] =
                    theta * 2 * PolyaGamma.gamma((degrees + 1) / 2, random) / (degrees + theta * error * error);
            entries.gradients()[i] = entries.weights()[i] * error;
        }
    }

    @Override
    public double mean(double mean, double variance, double parameter) {
        return mean;
    }

    @Override
    public double variance(double mean, double variance, double parameter) {
        return variance + degrees / (degrees - 2) / parameter;
    }

    @Override
    public double atMost(double value, double predictor, EntryFeature feature) {
        double error = value - predictor;
        double tail =
                Beta.regularizedBeta(degrees / (degrees + feature.parameter(0) * error * error), degrees / 2, 0.5) / 2;
        return error < 0 ? tail : 1 - tail;
    }

    @Override
    public double deviance(double value, double predictor, double parameter) {
        return (degrees + 1) * Math.log1p(parameter * (value - predictor) * (value - predictor) / degrees);
    }
}
