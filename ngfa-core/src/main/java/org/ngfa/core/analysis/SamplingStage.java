package org.ngfa.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Dataset;
import org.ngfa.core.Estimate;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.analysis.consensus.MemberAverage;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.core.internal.analysis.sampling.BulkScorer;
import org.ngfa.core.internal.analysis.sampling.ModelExtension;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.special.IndexOrder;

/**
 * Answers for data with very many samples, at the cost of a few passes over all of them. Every search runs on a subsample:
 *
 * <ol>
 *   <li>A pilot fit to a few thousand samples scores all, which shows the samples that it fits worst.
 *   <li>The refits each take other random samples, and a share of those. A population that is too rare to show in a random subsample
 *       is thus common enough in every refit to be found, and to have its stability measured.
 *   <li>Their consensus starts one fit to a larger sample. That one is purely random, so the refits' bias ends there.
 *   <li>That fit scores all samples.
 * </ol>
 */
record SamplingStage(int count, SampleSizes sizes, long seed, MemberStore store, Analysis.Listener listener)
        implements Stage {
    /** One in so many of a refit's samples is among those that the pilot fits worst. */
    private static final int FAVOURED = 4;

    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        listener.fitStarted();
        Settings brief = task.method().abilities(task.settings()).forConsensus().orElseThrow();
        Resampling resampling = new Resampling(task, brief, store, sizes);
        listener.advanced("a pilot fit", 0, 1);
        FittedModel pilot = resampling.ofFirstSamples(sizes.ofRefit(), seed);
        resampling.favour(worstFitted(task, pilot));
        resampling.run(count, done -> listener.refitted(done, count));
        Dataset sample = task.site().entries(task.data(), resampling.order().first(sizes.ofFit()));
        listener.advanced("the fit to " + sample.samples().size() + " samples", 0, 1);
        FitContext context = resampling.watched(seed).withStart(start(task, pilot, resampling.refits(), sample));
        Result refined = laterStages.apply(
                new Task(task.site().forEntries(task.method()), sample, brief, context, task.subjects()));
        FittedModel model = refined.foundNothing()
                ? refined.model()
                : Members.refined(refined.model(), resampling.refits(), task.settings());
        BulkScorer.Scores scores = score(task, model, "scoring all samples", false);
        listener.fitEnded();
        return new Result(
                sizes.recordedIn(ModelExtension.to(task.data().samples(), model, scores))
                        .withProvenance(Provenance.of(task.method().name(), task.settings(), seed))
                        .withWarnings(resampling.warnings()),
                refined.foundNothing() ? List.of() : resampling.refits(),
                Optional.empty(),
                refined.foundNothing());
    }

    private List<String> worstFitted(Task task, FittedModel pilot) {
        List<String> samples = task.data().samples();
        double[] misfit = score(task, pilot, "looking for rare samples", true).misfit();
        return Arrays.stream(IndexOrder.by(misfit.length, n -> -misfit[n]))
                .limit((long) count * sizes.ofRefit() / FAVOURED)
                .mapToObj(samples::get)
                .toList();
    }

    /** The sample's scores under the mean of the loadings. All else is the pilot's, and each factor gets a mean square of 1. */
    private Matrix start(Task task, FittedModel pilot, List<FittedModel> refits, Dataset sample) {
        try (Workers workers = new Workers(task.context().threads())) {
            MemberAverage average = new MemberAverage(
                    Stream.concat(Stream.of(pilot), refits.stream()).toList(), workers);
            int factors = average.factors();
            Matrix none = Matrix.generate(pilot.samples().size(), factors, (n, k) -> 0);
            FittedModel mean = new FittedModel(
                    pilot.samples(),
                    new Estimate(none, none),
                    average.views(),
                    pilot.diagnostics(),
                    pilot.provenance(),
                    pilot.attributes());
            Estimate scores = new BulkScorer(mean, task.method().likelihoodsOf(pilot))
                    .score(sample.samples(), sample::selectSamples, true, workers, done -> store.offer())
                    .estimate();
            double[] roots = IntStream.range(0, factors)
                    .mapToDouble(k -> Math.sqrt(StatUtils.sumSq(scores.mean().column(k))
                                    / scores.mean().rows())
                            + Double.MIN_NORMAL)
                    .toArray();
            return Matrix.generate(
                    scores.mean().rows(), roots.length, (n, k) -> scores.mean().get(n, k) / roots[k]);
        }
    }

    private BulkScorer.Scores score(Task task, FittedModel model, String stage, boolean rough) {
        List<String> samples = task.data().samples();
        listener.advanced(stage, 0, samples.size());
        try (Workers workers = new Workers(task.context().threads())) {
            return new BulkScorer(model, task.method().likelihoodsOf(model))
                    .score(samples, some -> task.site().entries(task.data(), some), rough, workers, done -> {
                        if (Thread.currentThread().isInterrupted()) {
                            throw new CancellationException("The fit was interrupted.");
                        }
                        store.offer();
                        listener.advanced(stage, done, samples.size());
                    });
        }
    }
}
