package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ngfa.experiments.internal.paper.Exhibit;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.experiments.internal.verdict.Measurements.Comparison;
import org.ngfa.experiments.internal.verdict.Ranking;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;

/** The figures and tables of a study, each with the name of its file. */
public final class StudyExhibits {
    private StudyExhibits() {}

    /** All of them, metric by metric. */
    public static List<Exhibit> of(StudyResults study) {
        List<Exhibit> exhibits = new ArrayList<>();
        Measurements.allOf(study).forEach(metric -> exhibits.addAll(ofMetric(metric)));
        FigureSections.loadings(study)
                .forEach(option -> exhibits.add(
                        figure("loadings-" + option.label(), option.charts().get(0))));
        FigureSections.images(study)
                .forEach(option -> exhibits.add(
                        figure("images-" + option.label(), option.charts().get(0))));
        FigureSections.progress(study)
                .forEach(option -> option.charts().forEach(chart -> exhibits.add(figure(chart.title(), chart))));
        return exhibits;
    }

    /** The first chart of a metric for each data set or family of them: its means. */
    public static List<Chart> means(StudyResults study, String metric) {
        return measured(study, metric)
                .flatMap(values -> MetricSection.charts(values).stream())
                .<Chart>map(option -> option.charts().get(0))
                .toList();
    }

    /** The true and the recovered loadings of each data set. */
    public static List<Chart> loadings(StudyResults study) {
        return FigureSections.loadings(study).stream()
                .<Chart>map(option -> option.charts().get(0))
                .toList();
    }

    /** The presented and the reconstructed images of each data set. */
    public static List<Chart> images(StudyResults study) {
        return FigureSections.images(study).stream()
                .<Chart>map(option -> option.charts().get(0))
                .toList();
    }

    private static Stream<Measurements> measured(StudyResults study, String metric) {
        return Measurements.allOf(study).stream().filter(values -> values.name().equals(metric));
    }

    private static List<Exhibit> ofMetric(Measurements metric) {
        String name = metric.name();
        List<Exhibit> exhibits = new ArrayList<>();
        exhibits.add(new Exhibit.OfTable(
                name,
                "",
                say("%s: %s %s", name, MetricSection.meaning(metric), MetricSection.tableCaption(metric)),
                MetricSection.table(metric)));
        List<Comparison> pairs = metric.comparisons();
        if (!pairs.isEmpty()) {
            exhibits.add(new Exhibit.OfTable(
                    name + "-differences",
                    "",
                    say("Differences in %s. %s", name, MetricCharts.differenceCaption(pairs)),
                    differences(pairs)));
        }
        Ranking.of(metric).ifPresent(ranking -> {
            Chart diagram = RankCharts.diagram(ranking, metric.study().methods());
            exhibits.add(new Exhibit.OfTable(
                    name + "-ranks",
                    "",
                    diagram.title() + ". " + RankCharts.tests(ranking),
                    RankCharts.table(ranking)));
            exhibits.add(figure(name + "-ranks", diagram));
        });
        for (PageBlock.Option option : MetricSection.charts(metric)) {
            for (Chart chart : option.charts()) {
                boolean paired = chart instanceof Chart.Bars bars && bars.mark() == Chart.Bars.Mark.DOTS;
                exhibits.add(figure(name + (paired ? "-differences-" : "-") + option.label(), chart));
            }
        }
        return exhibits;
    }

    private static Table differences(List<Comparison> pairs) {
        Table table = new Table()
                .words("Data set", "Method", "Compared with")
                .numbers("Difference")
                .words("Verdict");
        pairs.forEach(pair -> table.row(
                pair.dataset().name(),
                pair.method(),
                pair.base(),
                pair.difference().text(),
                pair.verdict().word()));
        return table;
    }

    private static Exhibit figure(String name, Chart chart) {
        return new Exhibit.OfChart(name, "", chart.caption(), chart);
    }
}
