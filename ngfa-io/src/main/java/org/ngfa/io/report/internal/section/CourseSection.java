package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.percent;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.design.Courses;
import org.ngfa.core.internal.model.design.SampleGroups;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;

/** The smooth factors over time, or in space. */
final class CourseSection {
    /** A factor counts as smooth if its courses hold at least this share of its variance. */
    private static final double LEAST_SMOOTHNESS = 0.1;

    /** At most this many smooth factors are drawn, the leading ones first. */
    private static final int MOST_FACTORS = 12;

    /** A chart over time draws at most this many samples. */
    private static final int MOST_POINTS = 800;

    /** A course is drawn through at most this many points in time. */
    private static final int MOST_STEPS = 80;

    /** A chart over time draws the courses of at most this many groups. */
    private static final int MOST_LINES = 50;

    /** Groups get maps of their own only while the maps of all the factors drawn stay within this number. */
    private static final int MOST_MAPS = 36;

    private final FitFindings findings;
    private final Courses courses;

    /** The samples whose place is known. */
    private final int[] placed;

    private CourseSection(FitFindings findings, Courses courses) {
        this.findings = findings;
        this.courses = courses;
        this.placed =
                Vectors.where(findings.scores().samples().size(), sample -> !Double.isNaN(courses.place(sample, 0)));
    }

    static String heading(FitFindings findings) {
        return Courses.of(findings.model())
                        .filter(courses -> courses.over().size() > 1)
                        .isPresent()
                ? "Space"
                : "Time";
    }

    static List<PageBlock> of(FitFindings findings) {
        return Courses.of(findings.model())
                .filter(courses -> !findings.factors().isEmpty())
                .map(courses -> new CourseSection(findings, courses).blocks())
                .orElse(List.of());
    }

    private List<PageBlock> blocks() {
        String over = and(courses.over(), 2);
        List<FactorProfile> smooth = Stream.concat(findings.leading().stream(), findings.others().stream())
                .filter(factor -> courses.smoothness(factor.index()) >= LEAST_SMOOTHNESS)
                .toList();
        if (smooth.isEmpty()) {
            return List.of(PageBlock.text(say("No factor varies smoothly over %s.", over)));
        }
        List<FactorProfile> drawn = smooth.stream().limit(MOST_FACTORS).toList();
        String count = say(
                "Of %s, %s %s smoothly over %s%s. Smoothness is the share of a factor's variance that does so. ",
                count(findings.factors().size(), "factor"),
                smooth.size(),
                smooth.size() == 1 ? "varies" : "vary",
                over,
                drawn.size() < smooth.size() ? "; the first " + MOST_FACTORS + " are drawn" : "");
        if (courses.over().size() > 1) {
            return List.of(
                    PageBlock.text(count + "Each tile is the mean score of the samples in it, or grey if it has none."),
                    maps(drawn));
        }
        String lines = courses.levels().isEmpty()
                ? "The line is the course, with its 95% band."
                : "The thick line is the course that all groups share, with its 95% band, and the thin ones are groups' own.";
        return List.of(
                PageBlock.text(count + "Points are samples. " + lines),
                PageBlock.charts(drawn.stream().map(this::course).toList()));
    }

    private Chart course(FactorProfile factor) {
        int k = factor.index();
        Series axis = courses.axis(0);
        int[] steps = stepsAmongSamples(axis);
        Function<Series, Series> thinned = all -> Series.generate(steps.length, i -> rounded(all.get(steps[i])));
        List<double[]> groups = Chart.spaced(courses.levels().size(), MOST_LINES)
                .mapToObj(
                        level -> thinned.apply(courses.ofGroup(level, k).mean()).toArray())
                .toList();
        int[] samples =
                Chart.spaced(placed.length, MOST_POINTS).map(i -> placed[i]).toArray();
        double[] scores = findings.scores().columns().get(k);
        return new Chart.Course(
                title(factor),
                samples.length < placed.length ? say("Drawn: %s.", count(samples.length, "sample")) : "",
                courses.over().get(0),
                Series.generate(steps.length, i -> axis.get(steps[i])),
                thinned.apply(courses.shared(k).mean()),
                thinned.apply(courses.shared(k).sd()),
                Matrix.of(groups.toArray(double[][]::new)),
                Series.generate(samples.length, i -> courses.place(samples[i], 0)),
                Series.generate(samples.length, i -> rounded(scores[samples[i]])));
    }

    /** The grid reaches beyond the samples, to times that may not exist. */
    private int[] stepsAmongSamples(Series axis) {
        DoubleSummaryStatistics times = IntStream.of(placed)
                .mapToDouble(sample -> courses.place(sample, 0))
                .summaryStatistics();
        double step = axis.get(1) - axis.get(0);
        int[] inside = Vectors.where(
                axis.size(), i -> axis.get(i) > times.getMin() - step && axis.get(i) < times.getMax() + step);
        return Chart.spaced(inside.length, MOST_STEPS).map(i -> inside[i]).toArray();
    }

    /** Groups are tissue sections or sites, whose coordinates may overlap, so each has its own maps. */
    private PageBlock maps(List<FactorProfile> factors) {
        List<String> labels =
                SampleGroups.of(findings.model()).map(SampleGroups::labels).orElse(List.of());
        if (labels.isEmpty()) {
            return PageBlock.charts(maps(factors, placed, ""));
        }
        List<PageBlock.Option> options = new ArrayList<>();
        for (String level : courses.levels()) {
            int[] members = IntStream.of(placed)
                    .filter(sample -> labels.get(sample).equals(level))
                    .toArray();
            if (members.length > 0 && options.size() < MOST_MAPS / factors.size()) {
                options.add(new PageBlock.Option(level, maps(factors, members, " in " + level)));
            }
        }
        String title = options.size() < courses.levels().size() ? say("Group (the first %s)", options.size()) : "Group";
        return PageBlock.choice(title, options);
    }

    private List<Chart> maps(List<FactorProfile> factors, int[] samples, String where) {
        SpatialTiles tiles = new SpatialTiles(courses, samples);
        return factors.stream()
                .<Chart>map(factor -> new Chart.ScoreMap(
                        title(factor) + where,
                        "",
                        courses.over(),
                        tiles.edges(),
                        tiles.means(findings.scores().columns().get(factor.index()))))
                .toList();
    }

    private String title(FactorProfile factor) {
        return say("%s: smoothness %s", factor.name(), percent(courses.smoothness(factor.index())));
    }

    /** Scores have unit scale, so two decimals are as fine as a pixel. */
    private static double rounded(double score) {
        return Math.rint(100 * score) / 100;
    }
}
