package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.io.report.internal.Block;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Bars;

/** The features with the largest loadings on each factor. */
final class FeatureSection {
    /** Keeps the page small when there are many factors and many views. */
    private static final int MOST_CHARTS = 400;

    private static final int POSITIVE = 1;
    private static final int NEGATIVE = 0;

    private FeatureSection() {}

    static List<Block> of(List<Factor> factors) {
        List<Factor> reaching =
                factors.stream().filter(factor -> !factor.reached().isEmpty()).toList();
        if (reaching.isEmpty()) {
            return List.of();
        }
        int mostViews = Math.max(2, MOST_CHARTS / reaching.size());
        List<Block.Option> options = new ArrayList<>();
        for (Factor factor : reaching) {
            List<Chart> charts = factor.reached().stream()
                    .limit(mostViews)
                    .map(reach -> chart(factor, reach))
                    .toList();
            String cut = charts.size() < factor.reached().size() ? say(" (the %s strongest shown)", mostViews) : "";
            options.add(new Block.Option(say("%s, %s%s", factor.name(), factor.scope(), cut), charts));
        }
        String inclusion = reaching.get(0).reached().get(0).view().inclusion() == null
                ? "This method has no inclusion probabilities."
                : "Inclusion is the probability that the loading is not zero.";
        return List.of(
                Block.text("A feature with a positive loading is high in samples with a high score. Bars show loadings"
                        + " on the scale of the fit, and the numbers beside them are in the data's units. "
                        + inclusion),
                Block.choice("Show", options));
    }

    private static Chart chart(Factor factor, Factor.Reach reach) {
        FittedView view = reach.view();
        Matrix inclusion = view.inclusion();
        List<Bars.Bar> bars = new ArrayList<>();
        for (int feature : reach.top()) {
            double scaled = Factor.scaledLoading(view, feature, factor.index());
            String loading = number(view.loadings().mean().get(feature, factor.index()));
            String[] notes = inclusion == null
                    ? new String[] {loading}
                    : new String[] {loading, fixed(inclusion.get(feature, factor.index()), 2)};
            bars.add(Bars.Bar.around(
                    view.features().get(feature), scaled, Double.NaN, scaled > 0 ? POSITIVE : NEGATIVE, notes));
        }
        return new Bars(
                say("%s in %s: %s of the variance", factor.name(), view.name(), percent(reach.share())),
                inclusion == null ? "" : included(inclusion, factor.index()),
                "Scaled loading",
                Bars.Mark.BARS,
                0,
                inclusion == null ? List.of("Loading") : List.of("Loading", "Inclusion"),
                bars);
    }

    private static String included(Matrix inclusion, int factor) {
        int included = 0;
        for (int feature = 0; feature < inclusion.rows(); feature++) {
            included += inclusion.get(feature, factor) > 0.5 ? 1 : 0;
        }
        return say("Inclusion is above 0.5 for %s of %s.", number(included), count(inclusion.rows(), "feature"));
    }
}
