package org.ngfa.core.internal.model.censored;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Gaussian noise with a limit of detection (Tobin 1958): y* ~ N(η, 1/θ), and y* is seen only if it exceeds the limit. A feature's
 * limit is the least of its values. A value that is missing, or equal to the limit, is known only not to exceed it.
 */
public record CensoredGaussian() implements EntryLikelihood {
    /** Its name in the setting {@code likelihood}. */
    public static final String NAME = "censored";

    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** Gauss–Hermite nodes for a censored entry's expectation. They are good to 1e-4 while η is known as well as the noise. */
    private static final GaussIntegrator NODES = new GaussIntegratorFactory().hermite(7);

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
    public boolean readsMissing() {
        return true;
    }

    @Override
    public void expand(Entries entries) {
        double[] slopes = entries.slopes();
        double[] curvatures = entries.curvatures();
        for (int i = 0; i < entries.size(); i++) {
            double limit = limit(entries.feature(i));
            if (isCensored(entries.values()[i], limit)) {
                expandCensored(entries, i, limit);
            } else {
                double theta = entries.parameters()[i];
                double error = entries.values()[i] - entries.means()[i];
                double misfit = theta * (error * error + entries.variances()[i]) / 2;
                entries.bounds()[i] = (entries.logParameters()[i] - LOG_TWO_PI) / 2 - misfit;
                entries.gradients()[i] = theta * error;
                entries.weights()[i] = theta;
                slopes[i] = 0.5 - misfit;
                curvatures[i] = misfit;
            }
        }
    }

    /** The auxiliary variable of a censored entry is its unseen value. */
    @Override
    public void augment(Entries entries, RandomGenerator random) {
        for (int i = 0; i < entries.size(); i++) {
            double limit = limit(entries.feature(i));
            double root = Math.sqrt(entries.parameters()[i]);
            double mean = entries.means()[i];
            double error = isCensored(entries.values()[i], limit)
                    ? NormalTail.drawBelow((limit - mean) * root, random) / root
                    : entries.values()[i] - mean;
            entries.weights()[i] = entries.parameters()[i];
            entries.gradients()[i] = entries.parameters()[i] * error;
        }
    }

    /** That of y*, which may lie below the limit. */
    @Override
    public double mean(double mean, double variance, double parameter) {
        return mean;
    }

    @Override
    public double variance(double mean, double variance, double parameter) {
        return variance + 1 / parameter;
    }

    @Override
    public double atMost(double value, double predictor, EntryFeature feature) {
        return Math.exp(NormalTail.at((value - predictor) * Math.sqrt(feature.parameter(0))).log());
    }

    @Override
    public boolean isAtom(double value, EntryFeature feature) {
        return isCensored(value, limit(feature));
    }

    @Override
    public double deviance(double value, double predictor, double parameter) {
        return parameter * (value - predictor) * (value - predictor);
    }

    @Override
    public double deviance(double value, double predictor, EntryFeature feature) {
        double limit = limit(feature);
        return isCensored(value, limit)
                ? -2 * NormalTail.at((limit - predictor) * Math.sqrt(feature.parameter(0))).log()
                : deviance(value, predictor, feature.parameter(0));
    }

    private static double limit(EntryFeature feature) {
        return feature.toModel(feature.least());
    }

    /** A new sample's value below the limit has been measured, and counts as it is. */
    private static boolean isCensored(double value, double limit) {
        return Double.isNaN(value) || value == limit;
    }

    /** The bound is E[log Φ(z)] with z = (limit − η)√θ. */
    private static void expandCensored(Entries entries, int i, double limit) {
        double theta = entries.parameters()[i];
        double centre = (limit - entries.means()[i]) * Math.sqrt(theta);
        double spread = Math.sqrt(2 * theta * entries.variances()[i]);
        double bound = 0;
        double hazard = 0;
        double bend = 0;
        double slope = 0;
        double curvature = 0;
        for (int j = 0; j < NODES.getNumberOfPoints(); j++) {
            double share = NODES.getWeight(j) / Math.sqrt(Math.PI);
            double z = centre + spread * NODES.getPoint(j);
            NormalTail tail = NormalTail.at(z);
            double bent = share * Math.max(tail.hazard() * (z + tail.hazard()), 0);
            bound += share * tail.log();
            hazard += share * tail.hazard();
            bend += bent;
            slope += share * tail.hazard() * z / 2;
            curvature += bent * z * z / 4;
        }
        entries.bounds()[i] = bound;
        entries.gradients()[i] = -Math.sqrt(theta) * hazard;
        entries.weights()[i] = theta * bend;
        entries.slopes()[i] = slope;
        entries.curvatures()[i] = curvature;
    }
}
