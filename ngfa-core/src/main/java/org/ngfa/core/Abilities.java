package org.ngfa.core;

import java.util.Optional;

/**
 * What a method can do under given settings, besides a whole fit. An analysis asks for it, and so treats every method alike.
 *
 * @param forRefits the settings of a refit, which should be quick. The refits are themselves the further starts and chains.
 * @param startsFromData whether the start depends on the data alone, so that the seed draws only the probes of
 *     decompositions. An analysis then fixes the seed, since the answer should not hang on those.
 * @param keepingItsStart the settings under which it adds no factor to those of {@link FitContext#start}; empty if it cannot
 */
public record Abilities(Settings forRefits, boolean startsFromData, Optional<Settings> keepingItsStart) {
    /** Those of a method that declares none. Its refits have one of its {@code restarts} or {@code chains}, if it has such a setting. */
    public static Abilities of(Settings resolved) {
        return new Abilities(resolved, false, Optional.empty())
                .withRefitsOf("restarts", 1)
                .withRefitsOf("chains", 1);
    }

    /** These abilities, with a ceiling on one setting of the refits. A setting that is absent or no whole number stays. */
    public Abilities withRefitsOf(String key, int most) {
        String value = forRefits.asMap().getOrDefault(key, "");
        boolean above = value.matches("\\d{1,10}") && Long.parseLong(value) > most;
        return above ? new Abilities(forRefits.with(key, most), startsFromData, keepingItsStart) : this;
    }
}
