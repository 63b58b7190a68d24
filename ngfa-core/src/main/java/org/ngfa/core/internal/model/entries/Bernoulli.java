package org.ngfa.core.internal.model.entries;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/** 0 or 1, with log odds η: log p(y) = yη − log(1 + e^η). */
public record Bernoulli() implements EntryLikelihood {
    private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(20);

    /** No prediction is certain, whatever the rounding. */
    private static final double LEAST_PROBABILITY = 1e-6;

    @Override
    public Link link() {
        return Link.LOGIT;
    }

    @Override
    public boolean accepts(double value) {
        return value == 0 || value == 1;
    }

    @Override
    public String accepted() {
        return "0 and 1";
    }

    /** A binary entry says little, so its η is uncertain and the tilt needs a second step. */
    @Override
    public void expand(Entries entries) {
        TiltedSoftplus.bound(entries, 2);
        int size = entries.size();
        double[] y = entries.values();
        double[] means = entries.means();
        double[] bounds = entries.bounds();
        double[] gradients = entries.gradients();
        double[] tilts = entries.weights();
        for (int i = 0; i < size; i++) {
            bounds[i] = y[i] * means[i] - bounds[i];
        }
        for (int i = 0; i < size; i++) {
            gradients[i] = y[i] - tilts[i];
            tilts[i] *= 1 - tilts[i];
        }
    }

    /** Given ω ~ PG(1, η), the likelihood is exp((y − ½)η − ωη²/2). */
    @Override
    public void augment(Entries entries, RandomGenerator random) {
        for (int i = 0; i < entries.size(); i++) {
            double weight = PolyaGamma.draw(1, entries.means()[i], random);
            entries.weights()[i] = weight;
            entries.gradients()[i] = entries.values()[i] - 0.5 - weight * entries.means()[i];
        }
    }

    @Override
    public double mean(double mean, double variance, double parameter) {
        double spread = Math.sqrt(2 * variance);
        double probability = HERMITE.integrate(x -> 1 / (1 + Math.exp(-mean - spread * x))) / Math.sqrt(Math.PI);
        return Math.max(LEAST_PROBABILITY, Math.min(probability, 1 - LEAST_PROBABILITY));
    }

    @Override
    public double variance(double mean, double variance, double parameter) {
        double probability = mean(mean, variance, parameter);
        return probability * (1 - probability);
    }

    @Override
    public double atMost(double value, double predictor, EntryFeature feature) {
        return value >= 1 ? 1 : 1 / (1 + Math.exp(predictor));
    }

    @Override
    public double deviance(double value, double predictor, double parameter) {
        return 2 * (Math.max(predictor, 0) + Math.log1p(Math.exp(-Math.abs(predictor))) - value * predictor);
    }
}
