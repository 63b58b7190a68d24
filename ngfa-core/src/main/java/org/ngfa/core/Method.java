package org.ngfa.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * An inference algorithm: it turns views, settings and a seed into a fitted model. It keeps no state between fits,
 * leaves its input unchanged, and gives the same numbers for the same seed on any number of threads.
 */
public interface Method {
    /** The name by which commands and configs choose it. */
    String name();

    /** What it is, in a line. */
    String description();

    /** Its settings, with their defaults. */
    List<Setting<?>> settings();

    /**
     * Checks settings without any data, and returns all that a fit would use, defaults included.
     *
     * @throws InputException if they are unknown, invalid or cannot work together
     */
    default Settings resolve(Settings given) {
        return given.resolve(name(), settings());
    }

    /** Returns what the method can do under these resolved settings, besides an ordinary fit. */
    default Abilities abilities(Settings resolved) {
        return Abilities.of(resolved);
    }

    /** Whether it takes missing entries and samples that lack a view. If not, {@link #fit} refuses them. */
    default boolean acceptsMissingCells() {
        return true;
    }

    /**
     * Fits the data.
     *
     * @throws InputException if the data or settings cannot be used
     * @throws ArithmeticException if the objective stops being finite
     */
    FittedModel fit(Dataset data, Settings settings, FitContext context);

    /**
     * The likelihoods under which it fitted a model, by name. Give them to {@link FittedModel#predict(Dataset, Map)}, since a
     * model holds no code and would otherwise replace a plug-in's likelihood by a built-in one.
     */
    default Map<String, EntryLikelihood> likelihoodsOf(FittedModel model) {
        return Map.of();
    }

    /** Fits the data with the default seed, on all cores. */
    default FittedModel fit(Dataset data, Settings settings) {
        return fit(data, settings, FitContext.defaults());
    }

    /** Fits the data with the default settings and seed, on all cores. */
    default FittedModel fit(Dataset data) {
        return fit(data, Settings.defaults());
    }

    /**
     * A method's declaration of what it can do besides an ordinary fit, such as a quick refit or a fit to given
     * loadings. The analysis of {@code ngfa fit} reads it, and so needs no special case for any method. A
     * <em>refit</em> is a fit to some of the samples, and the <em>consensus</em> is the answer that combines several
     * fits.
     *
     * @param forRefits the settings of a refit, which should be quick. The refits are themselves the further starts and chains.
     * @param startsFromData whether the start depends on the data alone, so that the seed draws only the probes of
     *     decompositions. An analysis then fixes the seed, since the answer should not hang on those.
     * @param keepingItsStart the settings under which it adds no factor to those of {@link FitContext#start}; empty if it cannot
     * @param forConsensus the settings of a member of a consensus, if that is the method's usual answer; empty if one fit is
     * @param holdsLoadings whether it holds {@link FitContext#loadings}. If not, {@code cvi} gives a consensus its scores and noise.
     */
    record Abilities(
            Settings forRefits,
            boolean startsFromData,
            Optional<Settings> keepingItsStart,
            Optional<Settings> forConsensus,
            boolean holdsLoadings) {
        /**
         * Returns the abilities of a method that declares none. Its refits use a single restart or chain, if it has the
         * setting {@code restarts} or {@code chains}.
         */
        public static Abilities of(Settings resolved) {
            return new Abilities(resolved, false, Optional.empty(), Optional.empty(), false)
                    .withRefitsOf("restarts", 1)
                    .withRefitsOf("chains", 1);
        }

        /** These abilities, with a ceiling on one setting of the refits. A setting that is absent or no whole number stays. */
        public Abilities withRefitsOf(String key, int most) {
            String value = forRefits.asMap().getOrDefault(key, "");
            boolean above = value.matches("\\d{1,10}") && Long.parseLong(value) > most;
            return above
                    ? new Abilities(
                            forRefits.with(key, most), startsFromData, keepingItsStart, forConsensus, holdsLoadings)
                    : this;
        }
    }
}
