package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;

import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** How well each view is predicted in samples left out. */
final class PredictionSection {
    private PredictionSection() {}

    static List<PageBlock> of(FittedModel model) {
        List<HeldOut> views = HeldOut.of(model);
        if (views.isEmpty() || model.factors() == 0) {
            return List.of();
        }
        Table table = new Table()
                .words("View")
                .numbers(
                        "From the other views",
                        "By the factors alone",
                        "Hidden entries, from all the rest",
                        "Samples",
                        ViewTerms.explained(model) + " in the fit");
        for (HeldOut view : views) {
            table.row(
                    view.view(),
                    percent(view.fromOthers()),
                    percent(view.fromOthersByFactors()),
                    percent(view.imputed()),
                    view.samples() == 0 ? "" : number(view.samples()),
                    percent(model.view(view.view()).totalVarianceExplained()));
        }
        return List.of(
                PageBlock.text(
                        "Each refit predicted the samples that it did not see. The shares are R², against predicting"
                                + " each feature's mean. A view that the others do not predict has little in common with them."),
                table.block());
    }
}
