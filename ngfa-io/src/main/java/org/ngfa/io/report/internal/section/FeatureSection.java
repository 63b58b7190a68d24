package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.calibration.LoadingSpread;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Bars;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.ViewTerms;

/** The features with the largest loadings on each factor. */
final class FeatureSection {
    /** Keeps the page small when there are many factors and many views. */
    private static final int MOST_CHARTS = 400;

    /** Below this a loading is all but exactly 0. */
    private static final double LEAST_INCLUSION = 0.01;

    /** A loading this many standard deviations from zero has a sure sign. */
    private static final double SURE_DEVIATIONS = 2;

    private static final int POSITIVE = 1;
    private static final int NEGATIVE = 0;

    private FeatureSection() {}

    static List<PageBlock> of(FitFindings findings) {
        List<FactorProfile> reaching = Stream.concat(findings.leading().stream(), findings.others().stream())
                .filter(factor -> !factor.reached().isEmpty())
                .toList();
        if (reaching.isEmpty()) {
            return List.of();
        }
        int mostViews = Math.max(2, MOST_CHARTS / reaching.size());
        List<PageBlock.Option> options = new ArrayList<>();
        for (FactorProfile factor : reaching) {
            List<Chart> charts = factor.reached().stream()
                    .limit(mostViews)
                    .map(reach -> chart(findings.model(), factor, reach))
                    .toList();
            String cut = charts.size() < factor.reached().size() ? say(" (the %s strongest shown)", mostViews) : "";
            String doubt = findings.refits() == 0 || factor.isReproducible() ? "" : ", not reproducible";
            options.add(
                    new PageBlock.Option(say("%s, %s%s%s", factor.name(), factor.description(), doubt, cut), charts));
        }
        FittedView any = reaching.get(0).reached().get(0).view();
        boolean spread = LoadingSpread.of(findings.model(), any).isPresent();
        String inclusion = (any.inclusion() == null
                        ? "This method has no inclusion probabilities."
                        : "Inclusion is the probability that the loading is not zero"
                                + (spread ? ", if the factor is right." : "; below 0.5 the bar is grey."))
                + (spread
                        ? " SD is its standard deviation, allowing for how the refits differ. A bar is grey if the loading is less than twice its SD, so that its sign is in doubt."
                        : "");
        return List.of(
                PageBlock.text(say(
                        "A feature with a positive loading is high in samples with a high score. Loadings are %s, for one standard deviation of the score. %s",
                        ViewTerms.unitsOfLoadings(findings.model()), inclusion)),
                PageBlock.choice("Show", options));
    }

    private static Chart chart(FittedModel model, FactorProfile factor, FactorProfile.Reach reach) {
        FittedView view = reach.view();
        ViewTerms terms = ViewTerms.of(model, view);
        Optional<Matrix> spread = LoadingSpread.of(model, view);
        Matrix inclusion = view.inclusion();
        boolean oneScale =
                reach.top().stream().map(view.scales()::get).distinct().count() == 1;
        List<Bars.Bar> bars = new ArrayList<>();
        for (int feature : reach.top()) {
            if (!bars.isEmpty() && inclusion != null && inclusion.get(feature, factor.index()) < LEAST_INCLUSION) {
                continue;
            }
            double loading = view.loadings().mean().get(feature, factor.index());
            double length = oneScale ? loading : FactorProfile.scaledLoading(view, feature, factor.index());
            Optional<Double> deviation = spread.map(deviations -> deviations.get(feature, factor.index()));
            boolean sure = deviation
                    .map(sd -> Math.abs(loading) > SURE_DEVIATIONS * sd)
                    .orElseGet(() -> factor.includes(view, feature));
            List<String> notes = new ArrayList<>(List.of(number(loading)));
            deviation.ifPresent(sd -> notes.add(number(sd)));
            if (inclusion != null) {
                notes.add(fixed(inclusion.get(feature, factor.index()), 2));
            }
            bars.add(Bars.Bar.around(
                    view.features().get(feature),
                    length,
                    Double.NaN,
                    !sure ? Chart.GREY : loading > 0 ? POSITIVE : NEGATIVE,
                    notes.toArray(String[]::new)));
        }
        return new Bars(
                say("%s in %s: %s of the %s", factor.name(), view.name(), percent(reach.share()), terms.measure()),
                spread.map(deviations -> signed(factor, view, deviations))
                        .orElseGet(() -> inclusion == null ? "" : included(factor, view)),
                terms.loading() + (oneScale ? "" : ", over the feature's scale"),
                Bars.Mark.BARS,
                0,
                Stream.of("Loading", spread.isPresent() ? "SD" : "", inclusion == null ? "" : "Inclusion")
                        .filter(title -> !title.isEmpty())
                        .toList(),
                bars);
    }

    private static String signed(FactorProfile factor, FittedView view, Matrix deviations) {
        int features = view.features().size();
        long sure = IntStream.range(0, features)
                .filter(d -> Math.abs(view.loadings().mean().get(d, factor.index()))
                        > SURE_DEVIATIONS * deviations.get(d, factor.index()))
                .count();
        return say("The sign is clear for %s of %s.", number((double) sure), count(features, "feature"));
    }

    private static String included(FactorProfile factor, FittedView view) {
        int features = view.features().size();
        long included = IntStream.range(0, features)
                .filter(feature -> factor.includes(view, feature))
                .count();
        return say("Inclusion is above 0.5 for %s of %s.", number((double) included), count(features, "feature"));
    }
}
