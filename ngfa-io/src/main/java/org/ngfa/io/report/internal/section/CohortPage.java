package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Page;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.findings.Association;
import org.ngfa.io.report.internal.findings.CohortFindings;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.Retest;
import org.ngfa.io.report.internal.findings.ViewLikeness;

/** The report of a model in another cohort. */
public final class CohortPage {
    private static final int MOST_FACTORS = 15;

    private CohortPage() {}

    /** Writes or replaces {@code file}, atomically. The warnings are those of reading and scoring the cohort. */
    public static void write(CohortFindings findings, List<String> warnings, Path file) {
        FittedModel model = findings.model();
        List<PageBlock> summary = new ArrayList<>(List.of(
                PageBlock.lead(say(
                        "%s were scored on the %s of a fit to %s.",
                        count(findings.scores().samples().size(), "new sample"),
                        count(model.factors(), "factor"),
                        count(model.samples().size(), "sample"))),
                PageBlock.answer(findings.answer())));
        if (!warnings.isEmpty()) {
            summary.add(PageBlock.notice("Warnings and notices", warnings));
        }
        List<PageBlock> outcome = LearnedOutcome.of(model)
                .filter(learned -> !findings.outcome().isEmpty())
                .map(learned -> OutcomeSection.of(
                        learned,
                        LearnedOutcome.scores(findings.outcome()),
                        Optional.ofNullable(findings.outcome().get(LearnedOutcome.ALL)),
                        "in this cohort"))
                .orElse(List.of());
        new Page(
                        "The factors in another cohort",
                        and(model.views().stream().map(FittedView::name).toList(), 4),
                        List.of(
                                new Page.Section("Summary", summary),
                                new Page.Section("Likeness", likeness(findings)),
                                new Page.Section("Associations", retests(findings)),
                                new Page.Section(
                                        "Survival", SurvivalSection.of(findings.survival(), findings.columns())),
                                new Page.Section("Outcome", outcome)))
                .write(file);
    }

    private static List<PageBlock> likeness(CohortFindings findings) {
        List<PageBlock> blocks = new ArrayList<>();
        if (!findings.views().isEmpty()) {
            Table table = new Table()
                    .words("View")
                    .numbers("Features", "Shift of the means", "Spread", "Explained here", "In the fit");
            findings.views()
                    .forEach(own -> table.row(
                            own.view().name(),
                            number(own.features()) + " of "
                                    + number(own.view().features().size()),
                            fixed(own.shift(), 2),
                            fixed(own.spread(), 2),
                            percent(own.total()),
                            percent(own.view().totalVarianceExplained())));
            blocks.add(table.block());
            blocks.add(PageBlock.aside(say(
                    "Shift and spread are in the fit's standard deviations, less the covariates' effects. Samples like the fit's would have a"
                            + " spread of up to about 1, and a shift of about %s by chance. The fit's own shares are flattered, so"
                            + " expect less here. Views of counts or of 0 and 1 are not in the table.",
                    fixed(
                            Math.sqrt(1.0 / findings.scores().samples().size()
                                    + 1.0 / findings.model().samples().size()),
                            2))));
        }
        int shown = Math.min(findings.model().factors(), MOST_FACTORS);
        if (shown > 0) {
            blocks.add(PageBlock.charts(Stream.concat(
                            Stream.of(scores(findings, shown)),
                            findings.views().stream().map(own -> shares(own, shown)))
                    .toList()));
        }
        return blocks;
    }

    private static Chart scores(CohortFindings findings, int shown) {
        List<Chart.Bars.Bar> bars = IntStream.range(0, shown)
                .mapToObj(k -> {
                    double[] known = Arrays.stream(findings.scores().columns().get(k))
                            .filter(Double::isFinite)
                            .toArray();
                    return Chart.Bars.Bar.around(
                            FactorProfile.name(k), StatUtils.mean(known), Math.sqrt(StatUtils.variance(known)), 0);
                })
                .filter(bar -> !Double.isNaN(bar.value()))
                .toList();
        return new Chart.Bars(
                "Scores in this cohort",
                "In the fit, each factor had a mean of about 0 and a standard deviation of about 1.",
                "Mean and standard deviation",
                Chart.Bars.Mark.DOTS,
                0,
                List.of(),
                bars);
    }

    private static Chart shares(ViewLikeness own, int shown) {
        List<Chart.Bars.Bar> bars = IntStream.range(0, shown)
                .mapToObj(k -> Chart.Bars.Bar.around(
                        FactorProfile.name(k),
                        100 * own.shares().get(k),
                        Double.NaN,
                        0,
                        percent(own.shares().get(k)),
                        percent(own.view().varianceExplained().get(k))))
                .toList();
        return new Chart.Bars(
                "Variance of " + own.view().name() + " explained",
                "By each factor alone.",
                "Per cent in this cohort",
                Chart.Bars.Mark.BARS,
                0,
                List.of("Here", "In the fit"),
                bars);
    }

    private static List<PageBlock> retests(CohortFindings findings) {
        if (findings.retests().isEmpty()) {
            return List.of(PageBlock.text("The model holds no link to a column that can be tested in these metadata."
                    + (findings.links().isEmpty() ? "" : " associations.csv has this cohort's own tests.")));
        }
        Table table = new Table()
                .words("Column", "Factor", "The score in the fit", "Here")
                .numbers("Effect", "Samples", "q");
        for (Retest test : findings.retests()) {
            table.row(
                    List.of(
                            test.link().column(),
                            FactorProfile.name(test.link().factor()),
                            test.link().direction(),
                            test.holds()
                                    ? "holds"
                                    : test.effect() > 0 ? "same direction, but not clear" : "other direction",
                            fixed(test.effect(), 2),
                            number(test.samples()),
                            Association.chance(test.q())),
                    test.holds() ? List.of(3) : List.of());
        }
        return List.of(
                table.block(),
                PageBlock.aside(
                        "Each link that the fit found is tested again, in its own direction only. It holds at"
                                + " a false discovery rate of 5%. The effect is a correlation of ranks or a log hazard ratio, and is above 0 in the same"
                                + " direction. A link that does not hold may only lack samples. associations.csv has all of this cohort's own tests."));
    }
}
