package org.ngfa.experiments.internal.run;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.TracePoint;
import org.ngfa.experiments.internal.external.ExternalMethod;
import org.ngfa.experiments.internal.plan.MethodPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.io.report.internal.Chart;

/** Times one fit, measures its memory, and follows its objective. */
final class FitMeter {
    private static final int CURVE_POINTS = 200;

    private final List<MeteredFit.Moment> course = new ArrayList<>();
    private final Optional<HeapProbe> heap;
    private final double bytesBefore;
    private final double cpuBefore;
    private final long start;

    /** The time of the readings of the heap, which is no part of the fit's cost. */
    private long probeNanos;

    private FitMeter(boolean probesHeap) {
        this.heap = probesHeap ? Optional.of(new HeapProbe()) : Optional.empty();
        this.bytesBefore = allocatedBytes();
        this.cpuBefore = threadCpuSeconds();
        this.start = System.nanoTime();
    }

    static MeteredFit fit(StudyPlan plan, MethodPlan chosen, Dataset data, FitContext context) {
        Method method = chosen.method().orElseThrow();
        FitMeter meter = new FitMeter(plan.probesHeap());
        FittedModel model = method.fit(data, chosen.settings(), context.withProgress(meter::iterated));
        double seconds = meter.seconds();
        if (chosen.program().isPresent()) {
            // An analysis or a tuned method runs the program several times, and keeps the figures of one run.
            Map<String, Double> process =
                    method instanceof ExternalMethod ? model.diagnostics().statistics() : Map.of();
            double peak = process.getOrDefault(ExternalMethod.PEAK_BYTES, 0.0);
            return new MeteredFit(
                    model,
                    new MeteredFit.Cost(
                            seconds,
                            process.getOrDefault(ExternalMethod.CPU_SECONDS, Double.NaN),
                            Double.NaN,
                            peak > 0 ? peak : Double.NaN,
                            true,
                            true,
                            List.of()));
        }
        return new MeteredFit(
                model,
                new MeteredFit.Cost(
                        seconds,
                        context.threads() == 1 ? threadCpuSeconds() - meter.cpuBefore : Double.NaN,
                        allocatedBytes() - meter.bytesBefore,
                        meter.heap.map(HeapProbe::peakBytes).orElse(Double.NaN),
                        plan.isTimed(),
                        plan.probesHeap(),
                        chosen.tuned().isPresent()
                                ? List.of()
                                : Chart.spaced(meter.course.size(), CURVE_POINTS)
                                        .mapToObj(meter.course::get)
                                        .toList()));
    }

    private void iterated(TracePoint point) {
        if (Double.isFinite(point.objective())) {
            course.add(new MeteredFit.Moment(seconds(), point));
        }
        long before = System.nanoTime();
        heap.ifPresent(HeapProbe::iterated);
        probeNanos += System.nanoTime() - before;
    }

    private double seconds() {
        return (System.nanoTime() - start - probeNanos) / 1e9;
    }

    private static double threadCpuSeconds() {
        var threads = ManagementFactory.getThreadMXBean();
        return threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
                ? threads.getCurrentThreadCpuTime() / 1e9
                : Double.NaN;
    }

    private static double allocatedBytes() {
        if (ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                && threads.isThreadAllocatedMemorySupported()
                && threads.isThreadAllocatedMemoryEnabled()) {
            return (double) threads.getCurrentThreadAllocatedBytes();
        }
        return Double.NaN;
    }
}
