package org.ngfa.core.analysis;

import java.util.function.Function;
import org.ngfa.core.Checkpoints;

/** Makes so many {@linkplain Resampling refits} once the final fit has ended. */
record RefitStage(int count, Analysis.Listener listener) implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        listener.fitStarted();
        Result result = laterStages.apply(task);
        listener.fitEnded();
        Resampling resampling = new Resampling(
                task, task.method().abilities(task.settings()).forRefits(), new MemberStore(Checkpoints.NONE));
        int made = result.foundNothing() ? 0 : count;
        resampling.run(made, done -> listener.refitted(done, made));
        return new Result(
                result.model().withWarnings(resampling.warnings()),
                resampling.refits(),
                result.screened(),
                result.foundNothing());
    }
}
