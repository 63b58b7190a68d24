package org.ngfa.core.analysis;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.ngfa.core.Dataset;
import org.ngfa.core.internal.analysis.calibration.Calibrator;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;

/** Learns from the samples that the refits left out how well the views are predicted, and how wide the intervals must be. */
record CalibrationStage() implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Result result = laterStages.apply(task);
        if (result.refits().isEmpty()) {
            return result;
        }
        return result.with(calibrator(task, result)
                .calibrate(
                        result.model(),
                        Resampling.firstRound(result.refits()),
                        task.context().threads()));
    }

    static Calibrator calibrator(Task task, Result result) {
        Dataset given =
                task.site().keepsEntries() ? task.site().entries(task.data(), fetched(task, result)) : task.data();
        return new Calibrator(
                result.screened().orElse(given),
                result.screened().map(changed -> given),
                task.method().likelihoodsOf(result.model()),
                task.subjects());
    }

    /** Few samples of a small refit would be among the others by chance, so they are fetched too. */
    private static Set<String> fetched(Task task, Result result) {
        Set<String> samples = new HashSet<>(Calibrator.enoughSamples(task.data()));
        if (SampleSizes.refitted(result.model()).isPresent()) {
            Resampling.firstRound(result.refits()).forEach(refit -> samples.addAll(refit.samples()));
        }
        return samples;
    }
}
