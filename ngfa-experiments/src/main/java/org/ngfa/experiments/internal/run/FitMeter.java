package org.ngfa.experiments.internal.run;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.experiments.internal.external.ExternalMethod;
import org.ngfa.experiments.internal.tasks.FitCosts;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Fits;

/** Times the fits of one job, measures their memory, and follows the objective of the last. */
final class FitMeter {
    private static final int CURVE_POINTS = 200;

    private final List<FittedModel> models = new ArrayList<>();
    private final List<Moment> course = new ArrayList<>();
    private final boolean probesHeap;
    private final boolean external;
    private double seconds;
    private double cpuSeconds;
    private double bytes;
    private double peakBytes;

    /** The time of this fit's readings of the heap, which is no part of its cost. */
    private long probeNanos;

    private record Moment(double seconds, TracePoint point) {}

    FitMeter(boolean probesHeap, boolean external) {
        this.external = external;
        this.probesHeap = probesHeap;
    }

    FittedModel fit(Method method, Dataset data, Settings settings, FitContext context) {
        course.clear();
        Optional<HeapProbe> heap = probesHeap ? Optional.of(new HeapProbe()) : Optional.empty();
        probeNanos = 0;
        double bytesBefore = allocatedBytes();
        double cpuBefore = threadCpuSeconds();
        long start = System.nanoTime();
        FittedModel model = method.fit(data, settings, context.withProgress(point -> {
            course.add(new Moment(since(start), point));
            heap.ifPresent(this::read);
        }));
        seconds += since(start);
        if (external) {
            // An analysis runs the program several times, and keeps the figures of one run.
            chargeProcess(method instanceof ExternalMethod ? model.diagnostics().statistics() : Map.of());
        } else {
            bytes += allocatedBytes() - bytesBefore;
            cpuSeconds += context.threads() == 1 ? threadCpuSeconds() - cpuBefore : Double.NaN;
            peakBytes = Math.max(peakBytes, heap.map(HeapProbe::peakBytes).orElse(Double.NaN));
        }
        models.add(model);
        return model;
    }

    Fits fits() {
        return new Fits(models, seconds, bytes);
    }

    FitCosts costs() {
        return new FitCosts(cpuSeconds / models.size(), peakBytes);
    }

    /** Empty unless there was exactly one fit, and it told of its progress. */
    Optional<Figure> curve(String dataset, String method) {
        List<Moment> finite = course.stream()
                .filter(moment -> Double.isFinite(moment.point().objective()))
                .toList();
        if (models.size() != 1 || finite.size() < 2) {
            return Optional.empty();
        }
        int size = Math.min(finite.size(), CURVE_POINTS);
        IntFunction<Moment> shown = i -> finite.get((int) ((long) i * (finite.size() - 1) / (size - 1)));
        return Optional.of(new Figure.Curve(
                dataset,
                method,
                Series.generate(size, i -> shown.apply(i).seconds()),
                Series.generate(size, i -> shown.apply(i).point().objective()),
                Series.generate(size, i -> shown.apply(i).point().factors()),
                isSampled(models.get(0))));
    }

    /** A sampler is known by its burn-in, or by its report on whether the chains agree. */
    private static boolean isSampled(FittedModel model) {
        return model.provenance().settings().asMap().containsKey("burn-in")
                || model.diagnostics().statistics().containsKey("max_rhat");
    }

    private void read(HeapProbe heap) {
        long start = System.nanoTime();
        heap.iterated();
        probeNanos += System.nanoTime() - start;
    }

    private void chargeProcess(Map<String, Double> statistics) {
        double peak = statistics.getOrDefault(ExternalMethod.PEAK_BYTES, 0.0);
        bytes = Double.NaN;
        cpuSeconds += statistics.getOrDefault(ExternalMethod.CPU_SECONDS, Double.NaN);
        peakBytes = Math.max(peakBytes, peak > 0 ? peak : Double.NaN);
    }

    private double since(long start) {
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
