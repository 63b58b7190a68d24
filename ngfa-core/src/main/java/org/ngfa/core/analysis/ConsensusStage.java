package org.ngfa.core.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.analysis.consensus.MemberAverage;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.internal.numerics.algebra.Workers;

/**
 * Answers with the consensus of short fits: one to all samples, and so many {@linkplain Resampling to some of them}. Real data are not
 * exactly sparse, so one fit ends in one of many optima of about the same height, and other samples would lead to another. The mean
 * of the members' loadings is much steadier. The later stages fit all else to all samples, with those loadings held.
 *
 * @param seed that of the fit to all samples
 */
record ConsensusStage(int count, long seed, MemberStore store, Analysis.Listener listener) implements Stage {
    /** The agreement of fewer cannot be measured. */
    static final int FEWEST_REFITS = 2;

    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        listener.fitStarted();
        Method.Abilities abilities = task.method().abilities(task.settings());
        Resampling resampling = new Resampling(
                task,
                abilities.forConsensus().orElse(abilities.forRefits()),
                store,
                SampleSizes.whole(task.data().samples().size()));
        FittedModel whole = resampling.ofAllSamples(seed);
        resampling.run(count, done -> listener.refitted(done, count));
        List<FittedModel> members =
                Stream.concat(Stream.of(whole), resampling.refits().stream()).toList();
        Result result = resampling.refits().size() < FEWEST_REFITS
                ? laterStages.apply(task.keeping(Checkpoints.NONE))
                : consensus(
                        task,
                        members,
                        laterStages.apply(holding(task, members, abilities.holdsLoadings())),
                        resampling);
        listener.fitEnded();
        return result.with(result.model().withWarnings(resampling.warnings()));
    }

    private Result consensus(Task task, List<FittedModel> members, Result held, Resampling resampling) {
        FittedModel model = Members.recordedIn(held.model(), members, task.settings())
                .withProvenance(Provenance.of(task.method().name(), task.settings(), seed));
        return held.foundNothing()
                ? held.with(model)
                : new Result(
                        model.withWarnings(
                                CeilingAdvice.of(task, resampling).stream().toList()),
                        resampling.refits(),
                        held.screened(),
                        false);
    }

    /** The task of fitting all but the loadings. */
    private static Task holding(Task task, List<FittedModel> members, boolean byTheMethod) {
        MemberAverage average;
        try (Workers workers = new Workers(task.context().threads())) {
            average = new MemberAverage(members, workers);
        }
        FitContext context = task.context()
                .withCheckpoints(Checkpoints.NONE)
                .withProgress(point -> {})
                .withLoadings(average.views())
                .withStart(average.scores(task.data().samples()));
        if (byTheMethod) {
            return new Task(task.method(), task.data(), task.settings(), context, task.subjects());
        }
        Method cvi = new Cvi();
        String scale = task.settings().asMap().getOrDefault(Scaling.SCALE.key(), "");
        Settings settings = Settings.defaults().with(Scaling.SCALE.key(), scale.equals("feature") ? scale : "view");
        return new Task(cvi, task.data(), cvi.resolve(settings), context, task.subjects());
    }
}
