package org.ngfa.experiments.plugin;

import java.util.List;
import org.ngfa.core.FittedModel;

/**
 * The models that one job of a study has fitted, with what they cost. A job makes one fit, or one for each fold. Every
 * task gives this evidence to the metrics.
 *
 * @param models the models
 * @param seconds the time that passed in all fits together
 * @param bytes the heap that the job's thread allocated in all fits together; NaN if the JVM does not count it
 */
public record Fits(List<FittedModel> models, double seconds, double bytes) {
    /** Copies the list. */
    public Fits {
        models = List.copyOf(models);
    }
}
