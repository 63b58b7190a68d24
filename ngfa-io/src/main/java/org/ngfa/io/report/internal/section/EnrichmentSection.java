package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.io.report.internal.Chart.Bars;
import org.ngfa.io.report.internal.Page;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;

/** The sets of features that each factor loads on. */
public final class EnrichmentSection {
    static final String TITLE = "Enriched sets";

    private static final int IN_THE_TABLE = 3;
    private static final int IN_A_CHART = 15;
    private static final int LEADING = 5;
    private static final int POSITIVE = 1;
    private static final int NEGATIVE = 0;

    private EnrichmentSection() {}

    /** Writes the section as a page of its own, with the warnings that a fit's report has in its summary. */
    public static void writePage(Enrichment enrichment, String subtitle, Path file) {
        List<PageBlock> blocks = new ArrayList<>(of(enrichment));
        if (!enrichment.warnings().isEmpty()) {
            blocks.add(0, PageBlock.notice("Warnings", enrichment.warnings()));
        }
        new Page("Sets that the factors load on", subtitle, List.of(new Page.Section(TITLE, blocks))).write(file);
    }

    static List<PageBlock> of(Enrichment enrichment) {
        Map<Integer, List<Enrichment.Result>> byFactor = enrichment.highlights().stream()
                .collect(Collectors.groupingBy(Enrichment.Result::factor, TreeMap::new, Collectors.toList()));
        List<PageBlock> blocks = new ArrayList<>();
        if (byFactor.isEmpty()) {
            blocks.add(PageBlock.text("No set is enriched in any factor at a false discovery rate of 5%."));
        } else {
            blocks.add(PageBlock.text(say(
                    "Sets are enriched in %s at a false discovery rate of 5%%. A set that mostly repeats the leading"
                            + " features of stronger ones is left out here; enrichment.csv has all %s.",
                    count(byFactor.size(), "factor"), count(enrichment.results().size(), "test"))));
            blocks.add(PageBlock.choice(
                    "Show",
                    byFactor.values().stream().map(EnrichmentSection::option).toList()));
            blocks.add(table(byFactor));
        }
        if (!enrichment.notices().isEmpty()) {
            blocks.add(PageBlock.list(enrichment.notices()));
        }
        blocks.add(PageBlock.aside(
                "Positive means that a set's leading features are high in samples with a high score, and"
                        + " negative that they are low. A set is compared with random sets of the view's features, so q says"
                        + " how well it describes the factor, not that the factor is real or the pathway active."));
        return blocks;
    }

    private static PageBlock.Option option(List<Enrichment.Result> results) {
        String factor = name(results.get(0));
        boolean oneView =
                results.stream().map(Enrichment.Result::view).distinct().count() == 1;
        List<Bars.Bar> bars = results.stream()
                .limit(IN_A_CHART)
                .map(result -> Bars.Bar.around(
                        oneView ? result.set() : result.view() + ": " + result.set(),
                        (result.positive() ? -1 : 1) * Math.log10(result.q()),
                        Double.NaN,
                        result.positive() ? POSITIVE : NEGATIVE,
                        number(result.q()),
                        members(result)))
                .toList();
        return new PageBlock.Option(
                factor,
                List.of(new Bars(
                        oneView ? factor + " in " + results.get(0).view() : factor,
                        "Bars to the left are for negative loadings."
                                + (results.size() > IN_A_CHART
                                        ? say(" These are the strongest %s of %s.", IN_A_CHART, results.size())
                                        : ""),
                        "−log₁₀ q, signed",
                        Bars.Mark.BARS,
                        0,
                        List.of("q", "Leading"),
                        bars)));
    }

    private static PageBlock table(Map<Integer, List<Enrichment.Result>> byFactor) {
        Table table = new Table()
                .words("Factor", "View", "Direction", "Set")
                .numbers("q", "Leading")
                .words("Strongest features");
        byFactor.values().stream()
                .flatMap(results -> results.stream().limit(IN_THE_TABLE))
                .forEach(result -> table.row(
                        name(result),
                        result.view(),
                        result.direction(),
                        result.set(),
                        number(result.q()),
                        members(result),
                        and(result.leading(), LEADING)));
        return table.block();
    }

    private static String name(Enrichment.Result result) {
        return "Factor\u00a0" + (result.factor() + 1);
    }

    private static String members(Enrichment.Result result) {
        return result.leading().size() + "\u00a0of\u00a0" + result.size();
    }
}
