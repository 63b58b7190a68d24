package org.ngfa.core.internal.model.entries;

import org.ngfa.core.likelihood.EntryLikelihood;

/** Another likelihood in all but its expansion, so that a pass sums something else over the entries. */
public interface DerivedLikelihood extends EntryLikelihood {
    /** The other likelihood. */
    EntryLikelihood of();

    @Override
    default Link link() {
        return of().link();
    }

    @Override
    default boolean accepts(double value) {
        return of().accepts(value);
    }

    @Override
    default String accepted() {
        return of().accepted();
    }

    @Override
    default double mean(double mean, double variance, double parameter) {
        return of().mean(mean, variance, parameter);
    }

    @Override
    default double variance(double mean, double variance, double parameter) {
        return of().variance(mean, variance, parameter);
    }

    @Override
    default double deviance(double value, double predictor, double parameter) {
        return of().deviance(value, predictor, parameter);
    }

    @Override
    default double overdispersion(double rate, double parameter) {
        return of().overdispersion(rate, parameter);
    }

    @Override
    default boolean readsMissing() {
        return of().readsMissing();
    }
}
