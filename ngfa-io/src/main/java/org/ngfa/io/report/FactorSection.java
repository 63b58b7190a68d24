package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.io.report.internal.Block;
import org.ngfa.io.report.internal.Chart;

/** The variance that each factor explains in each view. */
final class FactorSection {
    /** Among fewer samples, one often holds half of a factor by chance. */
    private static final int SAMPLES_FOR_OUTLIERS = 20;

    private FactorSection() {}

    static List<Block> of(FittedModel model, List<Factor> factors, Scores scores) {
        if (factors.isEmpty()) {
            return List.of();
        }
        List<FittedView> views = model.views();
        Matrix shares = Matrix.generate(
                views.size(),
                factors.size(),
                (view, factor) -> views.get(view).varianceExplained().get(factor));
        Matrix reached = Matrix.generate(
                views.size(),
                factors.size(),
                (view, factor) -> factors.get(factor).reaches(views.get(view)) ? 1 : 0);
        List<Block> blocks = new ArrayList<>();
        if (views.size() > 1) {
            blocks.add(Block.text("A factor with dots in several views is shared: it ties those views together."
                    + " A factor with one dot is private to that view."));
        }
        blocks.add(Block.charts(List.of(new Chart.Heatmap(
                "Variance explained by view and factor",
                "A dot marks a view that the factor reaches. Each share is that of the factor alone, so those of"
                        + " correlated factors do not add up to the view's total.",
                views.stream().map(FittedView::name).toList(),
                "Factor",
                Factor.numbers(factors.size()),
                shares,
                Chart.Heatmap.Shade.SHARE,
                "of the view's variance",
                reached,
                List.of()))));
        List<String> outliers = outliers(scores);
        if (!outliers.isEmpty()) {
            blocks.add(Block.text(say(
                    "One sample holds more than half of the variance of %s. Such a factor describes that sample more"
                            + " than the others; check whether it is an outlier.",
                    and(outliers, 8))));
        }
        return blocks;
    }

    private static List<String> outliers(Scores scores) {
        List<String> outliers = new ArrayList<>();
        for (int factor = 0; factor < scores.columns().size(); factor++) {
            double[] column = scores.columns().get(factor);
            double[] known = Arrays.stream(column).filter(Double::isFinite).toArray();
            int sample = scores.extreme(factor);
            if (known.length >= SAMPLES_FOR_OUTLIERS
                    && 2 * column[sample] * column[sample] > RankTest.dot(known, known)) {
                outliers.add(say("factor %s (%s)", factor + 1, scores.samples().get(sample)));
            }
        }
        return outliers;
    }
}
