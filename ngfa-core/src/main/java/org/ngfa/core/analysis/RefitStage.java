package org.ngfa.core.analysis;

import java.util.function.Function;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;

/** Makes so many {@linkplain Resampling refits} once the final fit has ended. */
record RefitStage(int count, SampleSizes sizes, Analysis.Listener listener) implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        listener.fitStarted();
        Result result = laterStages.apply(task);
        listener.fitEnded();
        Method.Abilities abilities = task.method().abilities(task.settings());
        Settings settings =
                abilities.forConsensus().filter(brief -> sizes.thinsRefits()).orElse(abilities.forRefits());
        Resampling resampling = new Resampling(task, settings, new MemberStore(Checkpoints.NONE), sizes);
        int made = result.foundNothing() ? 0 : count;
        resampling.run(made, done -> listener.refitted(done, made));
        return new Result(
                (made == 0 ? result.model() : sizes.recordedIn(result.model())).withWarnings(resampling.warnings()),
                resampling.refits(),
                result.screened(),
                result.foundNothing());
    }
}
