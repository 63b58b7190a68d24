package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.plugin.Metric;

/** What a task has handed over in one job, and what the metrics make of it. */
final class JobEvidence {
    private final List<Submitted> all = new ArrayList<>();

    /** {@code without} gives, under a digest of each fold's samples, the evidence of all other folds. */
    private record Submitted(Object whole, Map<String, Supplier<?>> without) {}

    void add(Object whole) {
        all.add(new Submitted(whole, Map.of()));
    }

    <E> void add(Map<List<String>, E> folds, Function<List<E>, ?> pool) {
        List<E> parts = List.copyOf(folds.values());
        Map<String, Supplier<?>> without = new LinkedHashMap<>();
        int place = 0;
        for (List<String> samples : parts.size() > 1 ? folds.keySet() : Set.<List<String>>of()) {
            int left = place++;
            without.put(
                    Digests.of(new TreeSet<>(samples)).substring(0, 12),
                    () -> pool.apply(IntStream.range(0, parts.size())
                            .filter(i -> i != left)
                            .mapToObj(parts::get)
                            .toList()));
        }
        all.add(new Submitted(pool.apply(parts), without));
    }

    /** Empty if the metric is not defined for this job. */
    Optional<Double> value(Metric<?> metric) {
        return find(metric).map(found -> score(metric, found.whole())).filter(Double::isFinite);
    }

    /**
     * Each fold's own value, as the jackknife's pseudo-value: what the fold adds to the value of all. For a mean over equal folds it
     * is the fold's mean, and it stays sound for a ratio such as R², which a small fold cannot estimate by itself.
     */
    Map<String, Double> byFold(Metric<?> metric) {
        Map<String, Double> values = new LinkedHashMap<>();
        find(metric).ifPresent(found -> {
            int folds = found.without().size();
            double whole = score(metric, found.whole());
            found.without()
                    .forEach((fold, rest) -> values.put(fold, folds * whole - (folds - 1) * score(metric, rest.get())));
        });
        return values.values().stream().allMatch(Double::isFinite) ? values : Map.of();
    }

    private Optional<Submitted> find(Metric<?> metric) {
        return all.stream()
                .filter(submitted -> metric.evidence().isInstance(submitted.whole()))
                .findFirst();
    }

    private static <E> double score(Metric<E> metric, Object evidence) {
        return metric.score().applyAsDouble(metric.evidence().cast(evidence));
    }
}
