package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.experiments.internal.verdict.Ranking;
import org.ngfa.experiments.internal.verdict.Spread;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.Words;

/** One metric: its charts, and its table of means. */
final class MetricSection {
    private static final int MOST_GROUPS_AT_ONCE = 4;

    private MetricSection() {}

    /** The charts of each data set, or of each family of them. */
    static List<PageBlock.Option> charts(Measurements metric) {
        List<PageBlock.Option> options = new ArrayList<>();
        for (List<DatasetInfo> group : groups(metric.datasets())) {
            String name =
                    group.size() > 1 ? group.get(0).family() : group.get(0).name();
            List<Chart> charts = new ArrayList<>();
            if (group.size() > 1) {
                charts.add(MetricCharts.againstSamples(metric, name, group));
            }
            group.stream()
                    .filter(dataset ->
                            group.size() == 1 || !metric.references(dataset).isEmpty())
                    .forEach(dataset -> charts.add(MetricCharts.bars(metric, dataset)));
            MetricCharts.differences(metric, name, group).ifPresent(charts::add);
            options.add(new PageBlock.Option(name, charts));
        }
        return options;
    }

    static List<PageBlock> of(Measurements metric) {
        List<PageBlock.Option> options = charts(metric);
        List<PageBlock> blocks = new ArrayList<>();
        blocks.add(PageBlock.text(meaning(metric)));
        if (options.size() > MOST_GROUPS_AT_ONCE) {
            blocks.add(PageBlock.choice("Data set", options));
        } else {
            blocks.add(PageBlock.charts(byKind(options)));
        }
        blocks.add(table(metric).block());
        blocks.add(PageBlock.aside(tableCaption(metric)));
        Ranking.of(metric)
                .ifPresent(ranking -> blocks.add(PageBlock.charts(
                        List.of(RankCharts.diagram(ranking, metric.study().methods())))));
        return blocks;
    }

    static String tableCaption(Measurements metric) {
        return (metric.study().repeats() > 1 ? "Mean ± standard deviation over repeats." : "One repeat.")
                + (metric.sign() == 0 ? "" : " The best mean of each data set is bold.");
    }

    /** Each group's first chart, then each one's second, so that like charts stand side by side. */
    private static List<Chart> byKind(List<PageBlock.Option> options) {
        List<Chart> charts = new ArrayList<>();
        options.forEach(option -> charts.add(option.charts().get(0)));
        options.forEach(option ->
                charts.addAll(option.charts().subList(1, option.charts().size())));
        return charts;
    }

    static String meaning(Measurements metric) {
        String description = metric.info().description().strip();
        String better = metric.sign() > 0 ? " Higher is better." : metric.sign() < 0 ? " Lower is better." : "";
        return say("%s%s%s", description, description.endsWith(".") ? "" : ".", better);
    }

    /** A family whose members all differ in size is one group, smallest first; any other data set is its own. */
    private static List<List<DatasetInfo>> groups(List<DatasetInfo> datasets) {
        Map<String, List<DatasetInfo>> families = new LinkedHashMap<>();
        datasets.forEach(dataset -> families.computeIfAbsent(dataset.family(), first -> new ArrayList<>())
                .add(dataset));
        List<List<DatasetInfo>> groups = new ArrayList<>();
        for (List<DatasetInfo> family : families.values()) {
            if (family.stream().mapToInt(DatasetInfo::samples).distinct().count() == family.size()) {
                family.sort(Comparator.comparingInt(DatasetInfo::samples));
                groups.add(family);
            } else {
                family.forEach(dataset -> groups.add(List.of(dataset)));
            }
        }
        return groups;
    }

    static Table table(Measurements metric) {
        List<DatasetInfo> datasets = metric.datasets();
        List<List<String>> best = datasets.stream().map(metric::best).toList();
        Table table = new Table().words("Method");
        datasets.forEach(dataset -> table.numbers(dataset.name()));
        for (String method : metric.study().methods()) {
            List<String> cells = new ArrayList<>(List.of(method));
            List<Integer> strong = new ArrayList<>();
            for (int i = 0; i < datasets.size(); i++) {
                cells.add(cell(
                        metric.spread(datasets.get(i), method), metric.study().repeats()));
                if (best.get(i).contains(method)) {
                    strong.add(i + 1);
                }
            }
            table.row(cells, strong);
        }
        return table;
    }

    private static String cell(Spread spread, int repeats) {
        if (spread.count() == 0) {
            return Words.NOTHING;
        }
        return spread.text(spread.deviation()) + (spread.count() < repeats ? say(" (n = %s)", spread.count()) : "");
    }
}
