package org.ngfa.experiments.internal.run;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.DoubleStream;

/**
 * The peak of the live heap during a fit, above its level before. Heap in use counts garbage too, so each reading
 * follows a full collection. That is slow, so readings are taken at iterations 1, 2, 4, 8 and so on, and at the end.
 */
final class HeapProbe {
    /** A full collection may leave dead objects in place to save copying, and removes them every fourth time. */
    private final double before =
            DoubleStream.generate(HeapProbe::liveBytes).limit(4).min().orElseThrow();

    private double peak = before;
    private int iterations;

    void iterated() {
        if (Integer.bitCount(++iterations) == 1) {
            peak = Math.max(peak, liveBytes());
        }
    }

    /** Takes the last reading. NaN if the JVM ignores requests to collect, or the method told of no iteration. */
    double peakBytes() {
        return iterations == 0 ? Double.NaN : Math.max(peak, liveBytes()) - before;
    }

    private static double liveBytes() {
        long collections = collections();
        ManagementFactory.getMemoryMXBean().gc();
        long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        return collections() > collections ? (double) used : Double.NaN;
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
