package org.ngfa.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A record of how a fit went: whether it converged, how long it ran, and what it warns of.
 *
 * @param converged whether it met its stopping rule; for a sampler, whether its chains agree
 * @param iterations sweeps or steps in all, with those of rejected trials and other restarts
 * @param objective the final value of what the method raises
 * @param trace the course of the fit that was kept
 * @param kernel {@code vector} or {@code plain}
 * @param statistics further figures of the method, such as {@code max_rhat}
 * @param warnings sentences for the user
 */
public record Diagnostics(
        boolean converged,
        int iterations,
        double objective,
        List<TracePoint> trace,
        String kernel,
        Map<String, Double> statistics,
        List<String> warnings) {
    /** Copies the collections. */
    public Diagnostics {
        trace = List.copyOf(trace);
        statistics = Collections.unmodifiableMap(new TreeMap<>(statistics));
        warnings = List.copyOf(warnings);
    }

    /** These diagnostics with further warnings in front. None is kept twice. */
    public Diagnostics withWarnings(List<String> earlier) {
        List<String> all =
                Stream.concat(earlier.stream(), warnings.stream()).distinct().toList();
        return new Diagnostics(converged, iterations, objective, trace, kernel, statistics, all);
    }
}
