package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.outcome.KaplanMeier;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.Association;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.SurvivalTests;
import org.ngfa.io.report.internal.findings.TestedColumns;

/** Which factors go with a censored time: hazard ratios, and Kaplan–Meier curves of the clearest. */
final class SurvivalSection {
    private static final int MOST_CURVES = 4;
    private static final int MOST_BARS = 15;
    private static final int MOST_STEPS = 500;
    private static final int MOST_TICKS = 6;

    private SurvivalSection() {}

    static List<PageBlock> of(List<SurvivalTests> times, TestedColumns columns) {
        List<PageBlock> blocks = new ArrayList<>();
        for (SurvivalTests time : times) {
            List<Integer> found = time.found();
            blocks.add(PageBlock.text(say(
                    "%s, with the event %s: %s among %s. Of %s, %s an effect at a false discovery rate of 5%%.",
                    time.columns().time(),
                    time.columns().event(),
                    count(time.times().eventCount(), "event"),
                    count(time.times().known().length, columns.subjects().isPresent() ? "subject" : "sample"),
                    count(time.tests().size(), "factor"),
                    found.isEmpty() ? "none has" : found.size() + (found.size() == 1 ? " has" : " have"))));
            if (!time.expected().isEmpty()) {
                blocks.add(PageBlock.text(say(
                        "That is a new search through all factors. The fit had already found an effect of %s, and Associations says whether it holds here.",
                        and(time.expected().stream().map(FactorProfile::name).toList(), MOST_CURVES))));
            }
            List<Chart> charts = new ArrayList<>(List.of(hazardRatios(time)));
            time.shown().stream()
                    .limit(MOST_CURVES)
                    .forEach(k -> charts.add(curves(
                            FactorProfile.name(k),
                            "score",
                            time.times(),
                            time.scores().get(k),
                            2)));
            if (time.shown().isEmpty()) {
                charts.add(curves(
                        "All samples", "", time.times(), new double[time.times().values().length], 1));
            }
            blocks.add(PageBlock.charts(charts));
        }
        if (!times.isEmpty()) {
            List<String> covariates = columns.adjustment().columns();
            blocks.add(PageBlock.aside(say(
                    "Each factor has a Cox regression of its own%s, with Efron's rule for ties and a likelihood ratio test. It takes the"
                            + " hazard ratio to be the same at all times. The curves are adjusted for nothing, and their split is only for the picture.",
                    covariates.isEmpty() ? "" : ", beside " + and(covariates, 5))));
        }
        return blocks;
    }

    /** Curves of the samples that have a time and a value, in one, two or three groups of equal size by that value. */
    static Chart curves(String title, String of, Target times, double[] values, int count) {
        int[] known = Arrays.stream(times.known())
                .filter(n -> !Double.isNaN(values[n]))
                .toArray();
        int[] order = Arrays.stream(IndexOrder.by(known.length, i -> values[known[i]]))
                .map(i -> known[i])
                .toArray();
        Series ticks = ticks(
                Arrays.stream(known).mapToDouble(n -> times.values()[n]).max().orElse(0));
        List<String> names = List.of(List.of("All"), List.of("Low", "High"), List.of("Low", "Middle", "High"))
                .get(count - 1);
        List<Chart.Survival.Group> groups = IntStream.range(0, count)
                .mapToObj(g -> group(
                        (names.get(g) + " " + of).strip(),
                        count == 3 ? new int[] {0, 2, 1}[g] : g,
                        KaplanMeier.of(times.select(
                                Arrays.copyOfRange(order, g * order.length / count, (g + 1) * order.length / count))),
                        ticks))
                .toList();
        String split = count == 1 ? "" : say("The groups are %s by %s. ", count == 2 ? "halves" : "thirds", of);
        return new Chart.Survival(title, split + "A tick marks a censored time.", times.column(), ticks, groups);
    }

    private static Chart.Survival.Group group(String label, int colour, KaplanMeier curve, Series ticks) {
        int[] drawn = Chart.spaced(curve.times().size(), MOST_STEPS).toArray();
        UnaryOperator<Series> thinned = all -> Series.generate(drawn.length, i -> all.get(drawn[i]));
        return new Chart.Survival.Group(
                label,
                colour,
                thinned.apply(curve.times()),
                thinned.apply(curve.shares()),
                thinned.apply(curve.censored()),
                Series.generate(ticks.size(), i -> curve.atRiskAt(ticks.get(i))));
    }

    /** Round times from 0 to beyond the longest. */
    private static Series ticks(double longest) {
        double least = (longest > 0 ? longest : 1) / MOST_TICKS;
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double step = power
                * DoubleStream.of(1, 2, 5)
                        .filter(digit -> digit * power >= least)
                        .findFirst()
                        .orElse(10);
        return Series.generate((int) Math.ceil(least * MOST_TICKS / step) + 1, i -> i * step);
    }

    private static Chart hazardRatios(SurvivalTests time) {
        List<Integer> found = time.found();
        List<Chart.Bars.Bar> bars = Stream.concat(
                        time.shown().stream(),
                        IntStream.range(0, time.tests().size()).boxed())
                .distinct()
                .filter(k -> time.tests().get(k).standardError() < 10)
                .limit(MOST_BARS)
                .sorted()
                .map(k -> Chart.Bars.Bar.around(
                        FactorProfile.name(k),
                        time.tests().get(k).effect(),
                        1.96 * time.tests().get(k).standardError(),
                        found.contains(k) ? 0 : Chart.GREY,
                        time.hazardRatio(k),
                        Association.chance(time.q().get(k))))
                .toList();
        return new Chart.Bars(
                "Effects on " + time.columns().time(),
                "Blue marks q < 0.05. Whiskers are 95% intervals."
                        + (bars.size() < time.tests().size() ? " associations.csv has all factors." : ""),
                "Log hazard ratio for one unit of score",
                Chart.Bars.Mark.DOTS,
                0,
                List.of("Hazard ratio", "q"),
                bars);
    }
}
