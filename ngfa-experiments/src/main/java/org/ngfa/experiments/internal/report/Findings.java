package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.verdict.Difference;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.experiments.internal.verdict.Measurements.Comparison;
import org.ngfa.experiments.internal.verdict.Measurements.Verdict;

/** What the values of a metric say, in sentences. */
final class Findings {
    private static final int NAMED = 4;

    /** Methods that fit no factors, which a reader should not mistake for ones that do. */
    private static final Map<String, String> NO_MODEL =
            Map.of("sd-ranking", "no model: features ranked by their standard deviation", "mean", "no model: the mean");

    private Findings() {}

    /** Which method has the best mean where. */
    static Optional<String> winners(Measurements metric) {
        Map<List<String>, List<DatasetInfo>> wins = new LinkedHashMap<>();
        for (DatasetInfo dataset : metric.datasets()) {
            List<String> best = metric.best(dataset);
            if (!best.isEmpty()) {
                wins.computeIfAbsent(best, first -> new ArrayList<>()).add(dataset);
            }
        }
        List<String> parts = new ArrayList<>();
        wins.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
                .forEach(entry -> parts.add(say(
                        "%s %s",
                        and(entry.getKey().stream().map(Findings::introduced).toList(), NAMED),
                        where(metric, entry.getKey().get(0), entry.getValue()))));
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        String listed = String.join("; ", parts.subList(0, Math.min(NAMED, parts.size())));
        String rest = parts.size() > NAMED ? "; others elsewhere" : "";
        return Optional.of(say("Best mean %s: %s%s.%s", metric.name(), listed, rest, tally(metric)));
    }

    /** A best mean may be chance, so the paired verdicts stand beside it. */
    private static String tally(Measurements metric) {
        List<Comparison> judged = metric.comparisons().stream()
                .filter(pair -> pair.difference().basis() != Difference.Basis.NONE)
                .toList();
        if (judged.isEmpty()) {
            return " No difference has an interval, so any of them may be chance.";
        }
        List<Verdict> verdicts = judged.stream().map(Comparison::verdict).toList();
        return say(
                " In %s with %s, the other method is clearly better in %s and clearly worse in %s.",
                count(verdicts.size(), "paired comparison"),
                String.join(
                        " or ", judged.stream().map(Comparison::base).distinct().toList()),
                times(verdicts, Verdict.BETTER),
                times(verdicts, Verdict.WORSE));
    }

    /** How much a metric would change on other data of the same size, where it says so. */
    static Optional<String> uncertainty(Measurements metric) {
        List<String> errors = new ArrayList<>();
        for (DatasetInfo dataset : metric.datasets()) {
            metric.methods(dataset).stream()
                    .mapToDouble(method -> metric.standardError(dataset, method))
                    .filter(Double::isFinite)
                    .average()
                    .ifPresent(error -> errors.add(say("%s on %s", number(error), dataset.name())));
        }
        return errors.isEmpty()
                ? Optional.empty()
                : Optional.of(say(
                        "The standard error of one %s is about %s. It comes from the size of the data, and more"
                                + " repeats do not shrink it: smaller differences may not hold on other data.",
                        metric.name(), and(errors, NAMED)));
    }

    private static String times(List<Verdict> verdicts, Verdict verdict) {
        int times = Collections.frequency(verdicts, verdict);
        return times == 0 ? "none" : number(times);
    }

    private static String where(Measurements metric, String method, List<DatasetInfo> datasets) {
        if (datasets.size() > 2) {
            return datasets.size() == metric.datasets().size()
                    ? "on all " + count(datasets.size(), "data set")
                    : say(
                            "on %s of %s",
                            datasets.size(), count(metric.datasets().size(), "data set"));
        }
        List<String> places = datasets.stream()
                .map(dataset -> say(
                        "%s (%s)",
                        dataset.name(), number(metric.spread(dataset, method).mean())))
                .toList();
        return "on " + and(places, NAMED);
    }

    private static String introduced(String method) {
        return NO_MODEL.containsKey(method) ? say("%s (%s)", method, NO_MODEL.get(method)) : method;
    }
}
