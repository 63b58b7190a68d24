package org.ngfa.experiments.plugin;

import java.util.Optional;
import java.util.function.Supplier;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Prediction;

/** One job of a study, as its task sees it: one method on the data of one repeat. */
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

    /** Offers a figure to the report; it is made only in the first repeat. */
    void show(Supplier<Figure> figure);
}
