package org.ngfa.experiments.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Prediction;

/**
 * One job of a study, which is one method on one repeat of one data set. Through it a {@link Task} gets the data, fits
 * the method and hands over its evidence.
 */
public interface Trial {
    /** The data set's name. */
    String dataset();

    /** The method's label. */
    String method();

    /** Which of the task's {@linkplain Task#references() references} to compute, if the job has no method to fit. */
    Optional<String> reference();

    /** The data as read or simulated, before any preprocessing. */
    StudyData data();

    /** A seed that all methods of this data set and repeat share, for drawing folds. */
    long sharedSeed();

    /** Learns the config's preprocessing from the training samples. */
    Preprocessor preprocessor(Dataset training);

    /** Fits the job's method with its settings and seed. */
    FittedModel fit(Dataset data);

    /** Predicts from a model that {@link #fit} gave, under its own likelihoods even if they come from a plug-in. */
    default Prediction predict(FittedModel model, Dataset given) {
        return model.predict(given);
    }

    /** Hands evidence, such as a {@link Recovery}, to the metrics that take its class. */
    void submit(Object evidence);

    /**
     * Hands over evidence that was gathered in folds of held-out samples. The metrics score all folds pooled. How much the folds differ
     * tells how sure a difference between methods is, on data that are the same in every repeat.
     *
     * @param folds the evidence of each fold, under the names of its held-out samples
     * @param pool makes the evidence of several folds together
     */
    default <E> void submitByFold(Map<List<String>, E> folds, Function<List<E>, ?> pool) {
        submit(pool.apply(List.copyOf(folds.values())));
    }

    /** Whether any metric of the study takes evidence of this class. If none does, a task can save the work. */
    default boolean wants(Class<?> evidence) {
        return true;
    }

    /** Offers a figure to the report; it is made only in the first repeat. */
    void show(Supplier<Figure> figure);
}
