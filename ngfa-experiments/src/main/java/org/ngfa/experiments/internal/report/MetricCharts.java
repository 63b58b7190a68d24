package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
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
                (metric.study().repeats() > 1 ? DEVIATION + " " : "") + "Click a method in the legend to hide it.",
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
        List<String> methods = metric.study().methods().stream()
                .filter(method -> group.stream()
                        .anyMatch(dataset -> metric.methods(dataset).contains(method)))
                .toList();
        String base = methods.get(0);
        List<Bar> bars = new ArrayList<>();
        for (String method : methods.subList(1, methods.size())) {
            for (DatasetInfo dataset : group) {
                Spread difference = metric.difference(dataset, method, base);
                if (difference.count() > 0) {
                    String label = group.size() > 1 ? say("%s, N = %s", method, dataset.samples()) : method;
                    double margin = difference.margin();
                    bars.add(Bar.around(
                            label,
                            difference.mean(),
                            margin,
                            colour(metric, method),
                            difference.text(margin),
                            metric.verdict(dataset, method, base).word()));
                }
            }
        }
        if (bars.isEmpty() || metric.sign() == 0) {
            return Optional.empty();
        }
        return Optional.of(new Bars(
                say("Paired differences from %s: %s", base, name),
                differenceCaption(metric, base),
                say("%s of the method, less that of %s", metric.name(), base),
                Bars.Mark.DOTS,
                0,
                List.of("", ""),
                bars));
    }

    private static String differenceCaption(Measurements metric, String base) {
        if (metric.study().repeats() < 2) {
            return "One repeat gives no interval.";
        }
        return say(
                "Means with 95%% t intervals, paired by repeat and not corrected for multiple comparisons. A method is"
                        + " marked better or worse than %s where its interval leaves out 0%s.",
                base, metric.hasStandardErrors() ? ", and the difference exceeds two standard errors" : "");
    }

    private static int colour(Measurements metric, String method) {
        return metric.study().methods().indexOf(method);
    }
}
