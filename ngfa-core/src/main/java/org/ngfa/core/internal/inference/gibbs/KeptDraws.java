package org.ngfa.core.internal.inference.gibbs;

import java.util.List;
import java.util.Locale;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/** What is kept of every draw of a chain, besides its part in the averages. */
public enum KeptDraws {
    /** Only what the diagnostics need, and nothing in the model. */
    NONE,
    /** The log likelihood, each view's noise, and each factor's size and scores. */
    SCORES,
    /** The loadings too. */
    ALL;

    /** The child of a model's attributes that holds the draws. */
    public static final String ATTRIBUTE = "draws";

    static final Setting<String> SETTING = Setting.choice(
            "keep-draws",
            "none",
            List.of("none", "scores", "all"),
            "Write each chain's draws to draws.zarr: those of the scores, or of the loadings too");

    static KeptDraws of(Settings settings) {
        return valueOf(settings.get(SETTING).toUpperCase(Locale.ROOT));
    }

    /** How many numbers of one factor are kept in a draw: its scores, and then its loadings. */
    int width(int samples, int features) {
        return this == NONE ? 0 : samples + (this == ALL ? features : 0);
    }
}
