package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;
import static org.ngfa.io.report.internal.findings.Association.chance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.findings.Association;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.Subjects;

/** Which factors go with which metadata columns. */
final class MetadataSection {
    /** The heatmap draws at most this many columns, those with the smallest q. The tests still cover all columns. */
    private static final int MOST_COLUMNS = 40;

    /** The table lists at most this many links, and counts the rest in a last row. */
    private static final int MOST_ROWS = 200;

    /** At most this many of the clearest links get a chart of their own. */
    private static final int MOST_CHARTS = 6;

    private MetadataSection() {}

    static List<PageBlock> of(FitFindings findings) {
        List<PageBlock> blocks = new ArrayList<>();
        if (!findings.factors().isEmpty() && !findings.columns().notes().isEmpty()) {
            blocks.add(PageBlock.list(findings.columns().notes()));
        }
        List<Association> links = findings.links();
        if (links.isEmpty()) {
            return blocks;
        }
        List<Association> found = Association.found(links);
        blocks.add(
                0,
                PageBlock.text(say(
                        "Each factor was tested against each column. Of %s, %s at a false"
                                + " discovery rate of 5%%. Strength is the share of the variance in a factor's ranks that the"
                                + " column explains.",
                        count(links.size(), "test"),
                        found.isEmpty()
                                ? "none shows a link"
                                : number(found.size()) + (found.size() == 1 ? " shows a link" : " show a link"))));
        blocks.add(PageBlock.charts(List.of(heatmap(findings.leading(), findings.leadingLinks()))));
        List<Association> clearest = Association.clearest(findings.leadingLinks());
        if (!clearest.isEmpty()) {
            blocks.add(PageBlock.charts(clearest.stream()
                    .limit(MOST_CHARTS)
                    .map(link -> chart(findings.factors().size(), link))
                    .toList()));
        }
        if (!found.isEmpty()) {
            blocks.add(PageBlock.folded("The links as a table, with their p-values", List.of(table(clearest, found))));
        }
        if (!findings.others().isEmpty()) {
            Chart others = heatmap(findings.others(), findings.linksOf(findings.others()));
            blocks.add(PageBlock.folded(
                    "The other factors against the metadata", List.of(PageBlock.charts(List.of(others)))));
        }
        blocks.add(
                PageBlock.aside(
                        "Groups are tested by Kruskal–Wallis and numbers by Spearman's correlation, each on the"
                                + " samples that have a score and a value; q is p after Benjamini and Hochberg's correction"
                                + " over all tests. " + adjustment(findings)
                                + findings.columns()
                                        .subjects()
                                        .map(Subjects::method)
                                        .orElse(
                                                "They take samples as independent: if several come from one subject, p is too small."
                                                        + " Name the column of subjects with --subject, and the tests allow for it.")));
        return blocks;
    }

    private static String adjustment(FitFindings findings) {
        List<String> covariates = findings.columns().adjustment().columns();
        return covariates.isEmpty()
                ? "The tests adjust for no other column. "
                : say("The tests are adjusted for %s, by a regression of the factor's ranks. ", and(covariates, 5));
    }

    private static Chart heatmap(List<FactorProfile> drawn, List<Association> all) {
        int factors = drawn.size();
        List<Integer> columns = all.stream()
                .sorted(Comparator.comparingDouble(Association::q))
                .map(Association::column)
                .distinct()
                .limit(MOST_COLUMNS)
                .sorted()
                .toList();
        List<Association> shown =
                all.stream().filter(pair -> columns.contains(pair.column())).toList();
        String cut = shown.size() < all.size()
                ? say(" Only the %s columns with the smallest q are drawn.", MOST_COLUMNS)
                : "";
        return new Chart.Heatmap(
                "Factors against metadata",
                "A dot marks q < 0.05. A column with many groups has some strength by chance alone." + cut,
                columns.stream()
                        .map(column -> all.get(column * factors).covariate().name())
                        .toList(),
                "Factor",
                FactorProfile.numbers(drawn),
                Matrix.generate(
                        columns.size(),
                        factors,
                        (i, k) -> shown.get(i * factors + k).test().strength()),
                Chart.Heatmap.Shade.SHARE,
                "strength",
                Matrix.generate(
                        columns.size(),
                        factors,
                        (i, k) -> shown.get(i * factors + k).isFound() ? 1 : 0),
                shown.stream().map(pair -> say("(q: %s)", chance(pair.q()))).toList());
    }

    private static Chart chart(int factors, Association link) {
        int variable = factors + link.column();
        boolean grouped = link.covariate().isGrouped();
        String caption = say(
                grouped ? "The score is %s. Boxes show medians and quartiles." : "The score %s.",
                link.test().direction());
        return new Chart.Scatter("", caption, link.factor(), variable, grouped ? variable : Chart.Scatter.NONE, false);
    }

    /** Each column's strongest link to a leading factor comes first, in bold. */
    private static PageBlock table(List<Association> clearest, List<Association> found) {
        Table table = new Table().words("Column", "Factor", "Score").numbers("Strength", "Samples", "p", "q");
        List<Association> ordered = Stream.concat(clearest.stream(), found.stream())
                .distinct()
                .limit(MOST_ROWS)
                .toList();
        for (int row = 0; row < ordered.size(); row++) {
            Association link = ordered.get(row);
            List<String> cells = List.of(
                    link.covariate().name(),
                    FactorProfile.name(link.factor()),
                    link.test().direction(),
                    percent(link.test().strength()),
                    number(link.test().samples()),
                    chance(link.test().p()),
                    chance(link.q()));
            table.row(cells, row < clearest.size() ? List.of(0, 1) : List.of());
        }
        if (found.size() > MOST_ROWS) {
            table.row("and " + count(found.size() - MOST_ROWS, "weaker link"), "", "", "", "", "", "");
        }
        return table.block();
    }
}
