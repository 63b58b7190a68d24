package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitAnswer;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** The answer in plain words, the warnings, and a line for each leading factor. The other factors are folded. */
final class SummarySection {
    private static final int NAMED = 3;

    private SummarySection() {}

    static List<PageBlock> of(FitFindings findings) {
        FittedModel model = findings.model();
        List<PageBlock> blocks = new ArrayList<>();
        if (model.factors() == 0) {
            blocks.add(
                    PageBlock.lead(
                            Effects.of(model).isEmpty()
                                    ? "No factors were found: nothing in these data varies together more than noise would."
                                            + " The model predicts each feature's mean."
                                    : "No factors were found: beyond the covariates, nothing in these data varies together more than noise would."));
            blocks.add(
                    PageBlock.text(
                            "Weak structure needs more samples to show. If you expected strong structure, check"
                                    + " that samples and features are the right way round, and that skewed values were transformed."));
        } else {
            String found = say(
                    "The fit found %s in %s. ",
                    FitAnswer.found(findings), count(model.samples().size(), "sample"));
            blocks.add(PageBlock.lead(found + FitAnswer.verdict(findings)));
            blocks.add(PageBlock.answer(FitAnswer.details(findings)));
        }
        if (!model.diagnostics().warnings().isEmpty()) {
            blocks.add(
                    PageBlock.notice("Warnings and notices", model.diagnostics().warnings()));
        }
        if (model.factors() > 0) {
            blocks.addAll(overview(findings, findings.leading(), FitAnswer.explained(model)));
            List<FactorProfile> others = findings.others();
            if (!others.isEmpty()) {
                String why = findings.refits() == 0
                        ? "local or outliers"
                        : "smaller, and not reproducible, local or outliers";
                blocks.add(PageBlock.folded(
                        say("%s: %s", count(others.size(), "more factor"), why), overview(findings, others, "")));
            }
            blocks.add(
                    PageBlock.aside("A factor is a pattern of features that rise and fall together across the samples."
                            + " Each sample has a score on it, and each feature a loading. Its sign is arbitrary."
                            + " Each share is that of the factor alone, so those of correlated factors do not add up."
                            + (findings.refits() == 0
                                    ? ""
                                    : " Stability is how closely the refits repeat its loadings, from 0 to 1.")));
        }
        return blocks;
    }

    private static List<PageBlock> overview(FitFindings findings, List<FactorProfile> factors, String caption) {
        return List.of(PageBlock.charts(List.of(grid(findings, factors, caption))), table(findings, factors));
    }

    private static Chart grid(FitFindings findings, List<FactorProfile> factors, String caption) {
        List<FittedView> views = findings.model().views();
        boolean measured = findings.refits() > 0;
        return new Chart.FactorGrid(
                ViewTerms.explained(findings.model()) + (measured ? ", and stability" : ""),
                ((views.size() > 1 ? "Bold shares mark a factor's own views. " : "")
                                + (measured ? "Green bars mark reproducible factors. " : "")
                                + caption)
                        .strip(),
                factors.stream().map(factor -> factor.name()).toList(),
                views.stream().map(FittedView::name).toList(),
                Matrix.generate(
                        factors.size(),
                        views.size(),
                        (k, m) -> views.get(m)
                                .varianceExplained()
                                .get(factors.get(k).index())),
                Matrix.generate(
                        factors.size(), views.size(), (k, m) -> factors.get(k).reaches(views.get(m)) ? 1 : 0),
                views.stream()
                        .flatMapToDouble(view -> view.varianceExplained().stream())
                        .max()
                        .orElse(0),
                Series.generate(
                        measured ? factors.size() : 0,
                        k -> factors.get(k).trust().stability()),
                factors.stream().map(FactorProfile::isReproducible).toList());
    }

    private static PageBlock table(FitFindings findings, List<FactorProfile> factors) {
        Table table = new Table().words("Factor", "Kind", "Top features");
        if (!findings.links().isEmpty()) {
            table.words("Follows (strength)");
        }
        for (FactorProfile factor : factors) {
            List<String> columns = findings.followedBy(factor).stream()
                    .map(link -> link.covariate().name() + "\u00a0"
                            + percent(link.test().strength()))
                    .toList();
            String sample = factor.trust().kind() == FactorTrust.Kind.OUTLIER
                    ? ", chiefly "
                            + findings.scores().samples().get(findings.scores().extreme(factor.index()))
                    : "";
            String doubt = factor.trust().kind() == FactorTrust.Kind.OUTLIER
                            || factor.doubt().isEmpty()
                    ? ""
                    : "; not reproducible, as " + factor.doubt();
            table.row(factor.name(), factor.description() + sample + doubt, topFeatures(factor), listed(columns));
        }
        return table.block();
    }

    /** The best of each of the leading views, filled up from the first with those that are likely included. */
    private static String topFeatures(FactorProfile factor) {
        List<FactorProfile.Reach> views = factor.reached().stream().limit(NAMED).toList();
        List<String> names = new ArrayList<>();
        for (FactorProfile.Reach reach : views) {
            reach.top().stream()
                    .filter(feature -> factor.includes(reach.view(), feature))
                    .limit(names.isEmpty() ? NAMED + 2 - views.size() : 1)
                    .forEach(feature -> names.add(reach.view().features().get(feature)));
        }
        return listed(names.stream().distinct().toList());
    }

    private static String listed(List<String> items) {
        return items.size() > NAMED + 1 ? and(items, NAMED) : String.join(", ", items);
    }
}
