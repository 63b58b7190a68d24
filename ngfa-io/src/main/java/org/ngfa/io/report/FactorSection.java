package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.io.report.internal.Block;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Bars;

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
        List<Block> blocks = new ArrayList<>();
        if (views.size() > 1) {
            blocks.add(
                    Block.text(
                            "A dot marks a view that the factor reaches: it explains a noticeable share there, or some feature"
                                    + " almost surely loads on it. A factor with several dots is shared, and one with a single dot is private."));
        }
        blocks.add(Block.charts(List.of(byFactor(views, factors), inAll(views))));
        List<String> outliers = outliers(scores);
        if (!outliers.isEmpty()) {
            blocks.add(Block.text(say(
                    "One sample holds more than half of the variance of %s. Such a factor describes that sample more"
                            + " than the others; check whether it is an outlier.",
                    and(outliers, 8))));
        }
        return blocks;
    }

    private static Chart byFactor(List<FittedView> views, List<Factor> factors) {
        return new Chart.Heatmap(
                "Variance explained by view and factor",
                "Each share is that of the factor alone, so those of correlated factors do not add up to the total.",
                views.stream().map(FittedView::name).toList(),
                "Factor",
                Factor.numbers(factors.size()),
                Matrix.generate(
                        views.size(),
                        factors.size(),
                        (m, k) -> views.get(m).varianceExplained().get(k)),
                Chart.Heatmap.Shade.SHARE,
                "of the view's variance",
                Matrix.generate(
                        views.size(), factors.size(), (m, k) -> factors.get(k).reaches(views.get(m)) ? 1 : 0),
                List.of());
    }

    private static Chart inAll(List<FittedView> views) {
        List<Bars.Bar> bars = new ArrayList<>();
        for (FittedView view : views) {
            double share = view.totalVarianceExplained();
            bars.add(Bars.Bar.around(view.name(), 100 * share, Double.NaN, 0, percent(share)));
        }
        return new Bars(
                "Variance explained by all factors",
                "Measured on the samples that were fitted.",
                "Per cent of the view's variance",
                Bars.Mark.BARS,
                0,
                List.of(""),
                bars);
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
