package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.report.internal.findings.PredictionAnswer;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** How well each view is predicted in samples left out. */
final class PredictionSection {
    private static final int NAMED = 4;

    private PredictionSection() {}

    static List<PageBlock> of(FittedModel model) {
        List<HeldOut> views = HeldOut.of(model);
        if (views.isEmpty() || model.factors() == 0) {
            return List.of();
        }
        List<String> design = PredictionAnswer.designColumns(model);
        Table table = new Table().words("View");
        if (!design.isEmpty()) {
            table.numbers("From the other views, beyond the metadata");
        }
        table.numbers(
                design.isEmpty() ? "From the other views" : "From the other views and the metadata",
                "By the factors alone",
                "Hidden entries, from all the rest",
                "Samples",
                ViewTerms.explained(model) + " in the fit");
        views.forEach(view -> table.row(cells(model, view, !design.isEmpty()), List.of()));
        return List.of(
                PageBlock.text(
                        "Each refit predicted the samples that it did not see. The shares are R², against predicting each feature's mean."
                                + (design.isEmpty()
                                        ? " A view that the others do not predict has little in common with them."
                                        : Words.say(
                                                " Only the first is against what %s can predict, so it alone says what the views have in common besides.",
                                                Words.and(design, NAMED)))),
                table.block());
    }

    private static List<String> cells(FittedModel model, HeldOut view, boolean usesMetadata) {
        List<String> cells = new ArrayList<>(List.of(view.view()));
        if (usesMetadata) {
            cells.add(percent(view.beyondCovariates()));
        }
        cells.addAll(List.of(
                percent(view.fromOthers()),
                percent(view.fromOthersByFactors()),
                percent(view.imputed()),
                view.samples() == 0 ? "" : number(view.samples()),
                percent(model.view(view.view()).totalVarianceExplained())));
        return cells;
    }
}
