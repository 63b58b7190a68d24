package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Bars;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** The features on which each covariate has its largest effects. */
final class EffectSection {
    private static final int TOP_FEATURES = 10;
    private static final int MOST_VIEWS = 6;
    private static final int MOST_COLUMNS = 40;
    private static final double Z95 = 1.96;

    private EffectSection() {}

    static List<PageBlock> of(FittedModel model) {
        return Effects.of(model).map(effects -> of(model, effects)).orElse(List.of());
    }

    private static List<PageBlock> of(FittedModel model, Effects effects) {
        List<FittedView> views = model.views().stream()
                .sorted(Comparator.comparingDouble(view -> -effects.varianceExplained(view.name())))
                .limit(MOST_VIEWS)
                .toList();
        List<String> names = effects.names().stream().limit(MOST_COLUMNS).toList();
        List<List<Chart>> byView =
                views.stream().map(view -> charts(model, view, effects, names)).toList();
        List<PageBlock.Option> options = IntStream.range(0, names.size())
                .mapToObj(column -> new PageBlock.Option(
                        names.get(column),
                        byView.stream().map(charts -> charts.get(column)).toList()))
                .toList();
        List<String> shares = views.stream()
                .map(view -> ViewTerms.shareOf(model, view, effects.varianceExplained(view.name())))
                .toList();
        boolean cut = names.size() < effects.names().size()
                || views.size() < model.views().size();
        return List.of(
                PageBlock.text(say(
                        "The covariates explain %s. An effect is the change for one unit of a number, or of a level against"
                                + " the reference level, with its 95%% interval. Features are ranked by the end of the interval that is nearer to 0.%s",
                        and(shares, MOST_VIEWS),
                        cut ? " The folder effects holds the views and covariates that are not drawn." : "")),
                PageBlock.choice("Show", options));
    }

    private static List<Chart> charts(FittedModel model, FittedView view, Effects effects, List<String> names) {
        Matrix means = effects.mean(view.name());
        Matrix spreads = effects.sd(view.name());
        ViewTerms terms = ViewTerms.of(model, view);
        List<Chart> charts = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            String title = say("%s in %s", names.get(column), view.name());
            charts.add(chart(title, terms.effect(), view, means.column(column), spreads.column(column)));
        }
        return charts;
    }

    private static Chart chart(String title, String axis, FittedView view, double[] means, double[] spreads) {
        int[] fitted = Vectors.where(means.length, d -> view.scales().get(d) != 0);
        IntToDoubleFunction margin =
                d -> (Math.abs(means[d]) - Z95 * spreads[d]) / view.scales().get(d);
        List<Bars.Bar> bars = IntStream.of(fitted)
                .boxed()
                .sorted(Comparator.comparingDouble(d -> -margin.applyAsDouble(d)))
                .limit(TOP_FEATURES)
                .map(d -> Bars.Bar.around(
                        view.features().get(d),
                        means[d],
                        Z95 * spreads[d],
                        margin.applyAsDouble(d) <= 0 ? Chart.GREY : means[d] > 0 ? 1 : 0,
                        number(means[d])))
                .toList();
        long clear =
                IntStream.of(fitted).filter(d -> margin.applyAsDouble(d) > 0).count();
        String caption = say(
                "The interval leaves out 0 for %s of %s, with no correction for their number.",
                number((double) clear), count(fitted.length, "feature"));
        return new Bars(title, caption, axis, Bars.Mark.DOTS, 0, List.of("Effect"), bars);
    }
}
