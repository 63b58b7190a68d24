package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.verdict.Difference;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.experiments.internal.verdict.Measurements.Comparison;
import org.ngfa.experiments.internal.verdict.Spread;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Bars;
import org.ngfa.io.report.internal.Chart.Bars.Bar;
import org.ngfa.io.report.internal.Chart.Lines;

/** The charts of one metric. A method has the same colour in all of them. */
final class MetricCharts {
    private static final String DEVIATION = "Whiskers show one standard deviation over repeats.";

    private MetricCharts() {}

    static Chart againstSamples(Measurements metric, String family, List<DatasetInfo> members) {
        List<Lines.Line> lines = new ArrayList<>();
        for (String method : metric.study().methods()) {
            List<Spread> means = members.stream()
                    .map(dataset -> metric.spread(dataset, method))
                    .toList();
            if (means.stream().anyMatch(mean -> mean.count() > 0)) {
                lines.add(new Lines.Line(
                        method,
                        colour(metric, method),
                        Series.generate(members.size(), i -> members.get(i).samples()),
                        Series.generate(members.size(), i -> means.get(i).mean()),
                        Series.generate(members.size(), i -> means.get(i).deviation())));
            }
        }
        return new Lines(
                say("%s against the number of samples: %s", metric.name(), family),
                metric.study().repeats() > 1 ? DEVIATION : "",
                "Samples",
                metric.name(),
                Lines.Style.MEANS,
                lines);
    }

    static Chart bars(Measurements metric, DatasetInfo dataset) {
        List<Bar> bars = new ArrayList<>();
        for (String method : metric.methods(dataset)) {
            Spread spread = metric.spread(dataset, method);
            double reach = metric.hasStandardErrors() ? metric.standardError(dataset, method) : spread.deviation();
            bars.add(Bar.around(method, spread.mean(), reach, colour(metric, method), spread.text(reach)));
        }
        List<Reference> references = new ArrayList<>(metric.references(dataset));
        references.sort(Comparator.comparingDouble(figure -> -metric.sign() * figure.value()));
        for (Reference figure : references) {
            bars.add(Bar.around(figure.label(), figure.value(), Double.NaN, Chart.GREY, number(figure.value())));
        }
        List<String> caption = new ArrayList<>();
        if (metric.hasStandardErrors()) {
            caption.add("Whiskers show one standard error, from the size of the data.");
        } else if (metric.study().repeats() > 1) {
            caption.add(DEVIATION);
        }
        if (!references.isEmpty()) {
            caption.add("Grey figures are from elsewhere, and were not measured here.");
        }
        boolean auc = metric.name().equals("auc");
        if (auc) {
            caption.add("Bars start at 0.5, the AUC of a random ranking.");
        }
        String title = say("%s on %s", metric.name(), dataset.name());
        return new Bars(
                title, String.join(" ", caption), metric.name(), Bars.Mark.BARS, auc ? 0.5 : 0, List.of(""), bars);
    }

    /** Each method less the first one that has values, repeat by repeat. */
    static Optional<Chart> differences(Measurements metric, String name, List<DatasetInfo> group) {
        List<Comparison> pairs = metric.comparisons().stream()
                .filter(pair -> group.contains(pair.dataset()))
                .sorted(Comparator.<Comparison>comparingInt(pair -> colour(metric, pair.method()))
                        .thenComparingInt(pair -> pair.dataset().samples()))
                .toList();
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        String base = metric.study().methods().stream()
                .filter(method -> pairs.stream().anyMatch(pair -> pair.base().equals(method)))
                .findFirst()
                .orElseThrow();
        List<Bar> bars = pairs.stream()
                .filter(pair -> pair.base().equals(base))
                .map(pair -> Bar.around(
                        group.size() > 1
                                ? say(
                                        "%s, N = %s",
                                        pair.method(), pair.dataset().samples())
                                : pair.method(),
                        pair.difference().mean(),
                        pair.difference().margin(),
                        colour(metric, pair.method()),
                        pair.difference().text(),
                        pair.verdict().word()))
                .toList();
        return Optional.of(new Bars(
                say("Paired differences from %s: %s", base, name),
                differenceCaption(pairs),
                "Difference in " + metric.name(),
                Bars.Mark.DOTS,
                0,
                List.of("", ""),
                bars));
    }

    /** What the intervals of these comparisons are, and why some have none. */
    static String differenceCaption(List<Comparison> pairs) {
        List<String> kinds = pairs.stream()
                .map(pair -> pair.difference().basis())
                .filter(basis -> basis != Difference.Basis.NONE)
                .distinct()
                .map(Difference.Basis::meaning)
                .toList();
        Stream<String> intervals = Stream.of(say(
                        "Mean differences with %s. They are not corrected for multiple comparisons. A method is marked better or worse where its interval leaves out 0.",
                        String.join(", or ", kinds)))
                .filter(text -> !kinds.isEmpty());
        Stream<String> gaps = pairs.stream()
                .filter(pair -> pair.difference().basis() == Difference.Basis.NONE)
                .map(pair -> pair.difference().count() > 1
                        ? "Repeats on the same samples, without folds, give no interval: they do not show how other samples would differ."
                        : "One repeat gives no interval.")
                .distinct();
        return Stream.concat(intervals, gaps).collect(Collectors.joining(" "));
    }

    private static int colour(Measurements metric, String method) {
        return metric.study().methods().indexOf(method);
    }
}
