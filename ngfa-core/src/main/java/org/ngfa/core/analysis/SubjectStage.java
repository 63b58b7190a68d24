package org.ngfa.core.analysis;

import java.util.function.Function;
import org.ngfa.core.FittedModel;
import org.ngfa.core.internal.model.design.SubjectEffects;

/** Widens the intervals of the covariates' effects where samples repeat subjects. */
record SubjectStage() implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Result result = laterStages.apply(task);
        FittedModel model = result.model();
        return task.subjects()
                .map(subjects -> result.with(new SubjectEffects(
                                model,
                                subjects,
                                task.data(),
                                samples -> task.site().entries(task.data(), samples),
                                task.method().likelihoodsOf(model))
                        .widened()))
                .orElse(result);
    }
}
