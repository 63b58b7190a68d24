package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.model.design.SampleGroups;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** How much each leading factor explains within each group of samples. */
final class GroupSection {
    private static final int MOST_GROUPS = 60;
    private static final int MOST_VIEWS = 12;

    private GroupSection() {}

    static List<PageBlock> of(FitFindings findings) {
        return SampleGroups.of(findings.model())
                .filter(groups -> !findings.factors().isEmpty())
                .map(groups -> of(findings, groups))
                .orElse(List.of());
    }

    private static List<PageBlock> of(FitFindings findings, SampleGroups groups) {
        List<PageBlock.Option> options = findings.model().views().stream()
                .limit(MOST_VIEWS)
                .map(view -> new PageBlock.Option(view.name(), List.of(chart(findings, groups, view))))
                .toList();
        boolean cut =
                groups.levels().size() > MOST_GROUPS || findings.model().views().size() > MOST_VIEWS;
        return List.of(
                PageBlock.text(say(
                        "Each share is of the variation around the means of one group of '%s'. A factor that is near 0 in a group is absent from it.%s",
                        groups.column(),
                        cut ? " variance-explained-by-group.csv holds the groups and views that are not drawn." : "")),
                PageBlock.choice("View", options));
    }

    private static Chart chart(FitFindings findings, SampleGroups groups, FittedView view) {
        Matrix shares = groups.shares(view.name());
        List<FactorProfile> factors = findings.leading();
        List<String> rows = IntStream.range(0, Math.min(MOST_GROUPS, shares.rows()))
                .mapToObj(group ->
                        say("%s (%s)", groups.levels().get(group), percent(shares.get(group, shares.columns() - 1))))
                .toList();
        String measure = ViewTerms.of(findings.model(), view).measure();
        return new Chart.Heatmap(
                say("%s explained in %s, by %s", Words.capitalised(measure), view.name(), groups.column()),
                "In brackets: all factors together.",
                rows,
                "Factor",
                FactorProfile.numbers(factors),
                Matrix.generate(
                        rows.size(),
                        factors.size(),
                        (group, k) -> shares.get(group, factors.get(k).index())),
                Chart.Heatmap.Shade.SHARE,
                "of the group's " + measure,
                null,
                List.of());
    }
}
