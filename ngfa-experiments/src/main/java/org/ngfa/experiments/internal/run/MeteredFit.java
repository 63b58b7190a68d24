package org.ngfa.experiments.internal.run;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.TracePoint;
import org.ngfa.experiments.internal.plan.StudyPlan;

/** A fitted model, and what its fit cost. */
record MeteredFit(FittedModel model, Cost cost) {
    /**
     * NaN stands for what could not be measured.
     *
     * @param bytes what the job's thread allocated
     * @param warm whether the JVM had been warmed, so that the times count
     * @param probed whether the live heap was read
     * @param course at most 200 moments of the fit, from its first iteration to its last
     */
    record Cost(
            double seconds,
            double cpuSeconds,
            double bytes,
            double peakBytes,
            boolean warm,
            boolean probed,
            List<Moment> course) {}

    record Moment(double seconds, TracePoint point) {}

    /** Whether it has all that a study measures. */
    boolean serves(StudyPlan plan) {
        return (cost.warm() || !plan.isTimed()) && (cost.probed() || !plan.probesHeap());
    }

    Series along(ToDoubleFunction<Moment> quantity) {
        return Series.generate(
                cost.course().size(), i -> quantity.applyAsDouble(cost.course().get(i)));
    }

    /** A sampler is known by its burn-in, or by its report on whether the chains agree. */
    boolean isSampled() {
        return model.provenance().settings().asMap().containsKey("burn-in")
                || model.diagnostics().statistics().containsKey("max_rhat");
    }
}
