package org.ngfa.core.likelihood;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * A likelihood other than the plain Gaussian one, such as that of counts or binary values. Implement it to model a new
 * kind of data. It says, entry by entry, how probable a value y is given its linear predictor η, which is the offset
 * plus scores times loadings.
 *
 * <p>It may have positive parameters θ for each feature, such as a dispersion. The engine learns them, and shrinks them
 * towards those of the other features. One instance serves all threads and is sent to the executors of a cluster, so it
 * must be immutable and serialisable.
 */
public interface EntryLikelihood extends Likelihood, Serializable {
    /** The link function, which says how the linear predictor η relates to the expected value of an entry. */
    enum Link {
        /** η is the expected value itself. The view is centred and scaled, like a Gaussian one. */
        IDENTITY,
        /** η is the logarithm of the expected value. Values are not negative, and each sample has a size factor. */
        LOG,
        /** η is the log odds of the expected value. Values lie from 0 to 1. */
        LOGIT
    }

    /** Returns the link function of this likelihood. */
    Link link();

    /** Whether a value of the input, which is not missing, is possible. */
    boolean accepts(double value);

    /** The possible values in words, such as "0 and 1". */
    String accepted();

    /** The θ that every feature starts at; empty if there is no such parameter. */
    default OptionalDouble startParameter() {
        return OptionalDouble.empty();
    }

    /**
     * The same for a likelihood with several parameters, such as the gaps between an ordinal feature's thresholds. It reads them
     * from {@link Entries#feature}, and overrides the methods below that take a feature. Gibbs samples one parameter at most.
     */
    default List<Double> startParameters() {
        return startParameter().stream().boxed().toList();
    }

    /**
     * Whether it matters that a value is missing. If so, a missing entry reaches {@link #expand} as NaN and counts like any other. A
     * sample with no value at all in the view is still left out.
     */
    default boolean readsMissing() {
        return false;
    }

    /**
     * Fills in the bounds, gradients and weights of a tile's entries, and the slopes and curvatures if they are wanted.
     * It is called for every tile in every pass, so it should be plain loops over the arrays and {@link Elementwise}.
     */
    void expand(Entries entries);

    /**
     * Under the log link, terms of log p(y) that are free of η and left out of the bounds, because they are slow. The
     * engine takes them once for each distinct value of a feature. They must vanish at y = 0.
     */
    default double normaliser(double value, double parameter) {
        return 0;
    }

    /**
     * For the sampler: draws auxiliary variables given which each entry is Gaussian in η, and fills in that Gaussian's
     * gradients and weights. The variances are 0. A likelihood without it leaves {@code GIBBS} out of its type.
     */
    default void augment(Entries entries, RandomGenerator random) {
        throw new UnsupportedOperationException("The likelihood " + getClass().getName() + " cannot be sampled.");
    }

    /** E[y] if η is Gaussian with this mean and variance. */
    double mean(double mean, double variance, double parameter);

    /** Var[y], likewise. */
    double variance(double mean, double variance, double parameter);

    /** Under the log link, Var[y] / E[y] where η is known and E[y] is {@code rate}. The start and the search weigh counts by it. */
    default double overdispersion(double rate, double parameter) {
        return variance(Math.log(rate), 0, parameter) / rate;
    }

    /** Twice the log likelihood that a value loses at this η, against the η that suits it best. */
    double deviance(double value, double predictor, double parameter);

    /** E[y] in the model's units, for a likelihood that needs more of the feature than its first parameter. ngfa calls this one. */
    default double mean(double mean, double variance, EntryFeature feature) {
        return mean(mean, variance, feature.parameter(0));
    }

    /** Var[y], likewise. */
    default double variance(double mean, double variance, EntryFeature feature) {
        return variance(mean, variance, feature.parameter(0));
    }

    /** The deviance, likewise. */
    default double deviance(double value, double predictor, EntryFeature feature) {
        return deviance(value, predictor, feature.parameter(0));
    }

    /** P(y ≤ value | η), in the model's units. The coverage of predictions needs it, and is not given while this is NaN. */
    default double atMost(double value, double predictor, EntryFeature feature) {
        return Double.NaN;
    }

    /** Whether a value has a probability of its own, as a count or a limit of detection has, and not a density. */
    default boolean isAtom(double value, EntryFeature feature) {
        return link() != Link.IDENTITY;
    }
}
