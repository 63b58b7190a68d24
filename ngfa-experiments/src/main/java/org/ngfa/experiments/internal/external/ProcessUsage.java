package org.ngfa.experiments.internal.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The processor time and peak resident memory of a process and its descendants, sampled while they run. */
final class ProcessUsage {
    private final ProcessHandle root;
    private final Map<ProcessHandle, Duration> times = new ConcurrentHashMap<>();
    private long peakBytes;

    ProcessUsage(ProcessHandle root) {
        this.root = root;
    }

    void sample() {
        List<ProcessHandle> running = family();
        for (ProcessHandle process : running) {
            Duration time = process.info().totalCpuDuration().orElse(Duration.ZERO);
            times.merge(process, time, (before, now) -> now.isZero() ? before : now);
        }
        peakBytes = Math.max(
                peakBytes, running.stream().mapToLong(ProcessUsage::peakOf).sum());
    }

    /** Ends the process, its descendants, and those seen earlier that have lost their parent since. */
    void endAll() {
        Stream.concat(family().stream(), times.keySet().stream()).forEach(ProcessHandle::destroyForcibly);
    }

    double cpuSeconds() {
        return times.values().stream().mapToLong(Duration::toNanos).sum() / 1e9;
    }

    /** 0 where the system does not tell, as only Linux does. */
    double peakBytes() {
        return (double) peakBytes;
    }

    private List<ProcessHandle> family() {
        return root.isAlive()
                ? Stream.concat(Stream.of(root), root.descendants()).toList()
                : List.of();
    }

    private static long peakOf(ProcessHandle process) {
        try (Stream<String> status = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return status.filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }
}
