package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * Checks that the variational formulas of a prior or likelihood agree with each other. Its moments must be the
 * derivatives of its evidence, which can be tested numerically without knowing the right answer. A disagreement is an
 * {@link AssertionError}.
 */
public final class MomentChecks {
    private static final double STEP = 1e-4;

    private MomentChecks() {}

    /** E[λ] = −2 ∂ log Z/∂ squares, E[log λ] = 2 ∂ log Z/∂ count, and Z = 1 for no values. */
    public static void precision(PrecisionPrior prior) {
        assertEquals(0, prior.logEvidence(0, 0), 1e-6, "logEvidence(0, 0) of " + name(prior));
        for (double count : new double[] {1, 2.5, 40}) {
            for (double squares : new double[] {0.05 * count, 2 * count}) {
                String at = "(" + count + ", " + squares + ") of " + name(prior);
                agree(-2 * slope(h -> prior.logEvidence(count, squares + h)), prior.mean(count, squares), "mean" + at);
                agree(
                        2 * slope(h -> prior.logEvidence(count + h, squares)),
                        prior.meanLog(count, squares),
                        "meanLog" + at);
            }
        }
    }

    /**
     * With everything at its best, the bound Σ (b·E[θ] − p·E[θ²]/2) − KL has the slope E[θ] in b and −E[θ²]/2 in p.
     * Inclusion probabilities, if the prior sets any, rise with the evidence and agree with those moments.
     *
     * @param size the features or samples that the prior was made for
     */
    public static void column(ColumnPrior prior, int size) {
        ColumnChecks checks = new ColumnChecks(prior, size);
        if (checks.setsInclusions()) {
            checks.inclusions();
        }
        checks.moments();
    }

    /**
     * The gradient is the bound's slope in E[η], the weight −2 times that in Var[η], and each parameter's slope that in its
     * log θ. Under the identity link, what the likelihood says of a value does not depend on how its feature was centred.
     */
    public static void likelihood(EntryLikelihood likelihood) {
        UnitChecks.centring(likelihood, Series.of());
        derivatives(likelihood);
    }

    static void derivatives(EntryLikelihood likelihood) {
        EntryFeature feature = feature(likelihood, 0, 0);
        for (double y : values(likelihood)) {
            for (double mean : new double[] {-1.5, 0.8}) {
                Entries at = expanded(likelihood, feature, y, mean, 0.01);
                String where = " at y = " + y + " and E[η] = " + mean + " under " + name(likelihood);
                agree(
                        slope(h ->
                                expanded(likelihood, feature, y, mean + h, 0.01).bounds()[0]),
                        at.gradients()[0],
                        "The gradient" + where);
                agree(
                        -2
                                * slope(h -> expanded(likelihood, feature, y, mean, 0.01 + h)
                                        .bounds()[0]),
                        at.weights()[0],
                        "The weight" + where);
                for (int index = 0; index < likelihood.startParameters().size(); index++) {
                    int j = index;
                    agree(
                            slope(h -> expanded(likelihood, feature(likelihood, j, h), y, mean, 0.01)
                                    .bounds()[0]),
                            at.slopes(j)[0],
                            "The slope of parameter " + j + where);
                }
            }
        }
    }

    /** Some values that the likelihood accepts, and a missing one if it reads those. */
    static double[] values(EntryLikelihood likelihood) {
        // Of several parameters, some may matter only to one level.
        DoubleStream whole = likelihood.startParameters().size() > 1
                ? IntStream.rangeClosed(0, 6).asDoubleStream()
                : DoubleStream.of(0, 1, 6);
        return DoubleStream.concat(whole, DoubleStream.of(Double.NaN))
                .filter(value -> Double.isNaN(value) ? likelihood.readsMissing() : likelihood.accepts(value))
                .toArray();
    }

    /** A feature of those values, neither centred nor scaled, at the first parameters but for a step in the logarithm of one. */
    static EntryFeature feature(EntryLikelihood likelihood, int parameter, double step) {
        List<Double> start = likelihood.startParameters();
        return new EntryFeature("a1", 0, 1, 0, 6)
                .withParameters(Series.generate(start.size(), j -> start.get(j) * Math.exp(j == parameter ? step : 0))
                        .toArray());
    }

    static Entries expanded(
            EntryLikelihood likelihood, EntryFeature feature, double value, double mean, double variance) {
        Entries entries = new Entries(1);
        entries.use(1, true);
        entries.belongTo(List.of(feature));
        entries.values()[0] = value;
        entries.means()[0] = mean;
        entries.variances()[0] = variance;
        entries.parameters()[0] = feature.parameter(0);
        entries.logParameters()[0] = Math.log(feature.parameter(0));
        likelihood.expand(entries);
        return entries;
    }

    static String name(Object part) {
        return part.getClass().getName();
    }

    static double slope(DoubleUnaryOperator function) {
        return (function.applyAsDouble(STEP) - function.applyAsDouble(-STEP)) / (2 * STEP);
    }

    static void agree(double fromEvidence, double claimed, String what) {
        assertEquals(
                fromEvidence, claimed, 1e-3 + 0.01 * Math.abs(fromEvidence), what + " disagrees with the evidence.");
    }
}
