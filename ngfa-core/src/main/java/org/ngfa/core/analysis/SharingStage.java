package org.ngfa.core.analysis;

import java.util.function.Function;
import org.ngfa.core.FittedModel;

/** Tests on the samples that the refits left out which views each factor is seen in. */
record SharingStage() implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Result result = laterStages.apply(task);
        FittedModel model = result.model();
        if (result.refits().isEmpty() || model.views().size() < 2 || model.factors() == 0) {
            return result;
        }
        return result.with(CalibrationStage.calibrator(task, result)
                .testSharing(
                        model,
                        Resampling.firstRound(result.refits()),
                        task.context().threads()));
    }
}
