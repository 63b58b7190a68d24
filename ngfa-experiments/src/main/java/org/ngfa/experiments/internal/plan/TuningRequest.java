package org.ngfa.experiments.internal.plan;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.Setting;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.internal.tasks.InnerFolds;

/**
 * How a config asks for a method's grid to be chosen from.
 *
 * @param folds those of the inner cross-validation; empty if the objective chooses
 */
record TuningRequest(Optional<Integer> folds) {
    private static final String TUNE = "tune";
    private static final String OBJECTIVE = "objective";
    private static final Setting<Integer> FOLDS =
            Setting.count("tune-folds", 3, 2, "Folds of the inner cross-validation");

    static final List<String> KEYS = List.of(TUNE, FOLDS.key());

    /** Empty if the method's entry does not ask for it. */
    static Optional<TuningRequest> read(Config entry, int gridPoints) {
        String way = entry.has(TUNE) ? entry.choice(TUNE, "way to tune", List.of("cross-validation", OBJECTIVE)) : "";
        if (entry.has(FOLDS.key()) && (way.isEmpty() || way.equals(OBJECTIVE))) {
            throw entry.refusal(FOLDS.key(), "This needs 'tune: cross-validation'.");
        }
        if (way.isEmpty()) {
            return Optional.empty();
        }
        if (gridPoints < 2) {
            throw entry.refusal(
                    TUNE,
                    "There is nothing to choose from. Give a setting a list of values, as in 'kappa: [0.1, 1, 10]'.");
        }
        return Optional.of(new TuningRequest(way.equals(OBJECTIVE) ? Optional.empty() : Optional.of(entry.get(FOLDS))));
    }

    Optional<InnerFolds> foldsFor(DataPlan data) {
        return folds.map(count -> InnerFolds.of(count, data.task(), data.taskOptions()));
    }
}
