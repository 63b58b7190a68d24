package org.ngfa.experiments.plugin;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ngfa.core.Dataset;

/**
 * A test to which a study puts each method, such as predicting a held-out view. The task splits the data, has the
 * method fitted, and hands the results to the {@link Metric}s as <em>evidence</em>.
 */
public interface Task {
    /** The name by which a config chooses it. */
    String name();

    /** Its keys. */
    List<String> keys();

    /** The names of rivals that need no factor model, which a config lists among its methods and the task computes. */
    default Set<String> references() {
        return Set.of();
    }

    /** The types of evidence that it gives, which decide the metrics that apply. {@link Fits} always does. */
    Set<Class<?>> evidence();

    /**
     * Checks the keys' values against the data of the first repeat, and returns what to do in each job. That may run
     * on several threads at once, and must take its data from the trial.
     */
    Consumer<Trial> configure(Section options, StudyData data, DataFiles files);

    /** The part of the data that is ever fitted, so that a method that refuses missing entries is caught beforehand. */
    default Dataset cellsFitted(Section options, StudyData data) {
        return data.dataset();
    }
}
