package org.ngfa.core.inference;

import java.util.List;
import java.util.Map;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Method.Abilities;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.Engine;

/**
 * An algorithm that infers the posterior of a {@link Model}. Implement it to fit ngfa's model, with any of its priors,
 * in a new way. An {@code EngineMethod} turns it into a method: that builds the model from the settings, prepares the
 * data, and converts the answer to the units of the input. An engine keeps no state between fits.
 */
public interface InferenceEngine {
    /** The name by which commands and configs choose it. */
    String name();

    /** What it is, in a line. */
    String description();

    /** Its own settings, without those of the model. */
    List<Setting<?>> settings();

    /** How it calls the parts. Users can choose only the parts that declare this kind. */
    Engine kind();

    /** Other defaults for some settings, its own or the model's, such as {@code noise}. */
    default Map<String, String> presets() {
        return Map.of();
    }

    /** What it can do besides a whole fit, under the settings that {@link #infer} would get. */
    default Abilities abilities(Settings settings) {
        return Abilities.of(settings);
    }

    /** Returns the most factors that a fit may use if the user has not set {@code max-factors}. */
    default int automaticCeiling(Passes data, Settings settings) {
        return 100;
    }

    /**
     * Refuses a model that it cannot serve. It is called before any pass over the data, so the truncation and the
     * offsets are not yet final.
     *
     * @throws InputException that names the part and what can be used instead
     */
    void check(Model model, Settings settings);

    /** Fits a model that passed {@link #check}. The same seed must give the same numbers on any number of threads. */
    Posterior infer(Model model, Passes data, Settings settings, FitContext context);
}
