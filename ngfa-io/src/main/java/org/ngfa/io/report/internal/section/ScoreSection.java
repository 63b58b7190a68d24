package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Samples.Variable;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.Association;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.KnownScores;
import org.ngfa.io.report.internal.findings.TestedColumn;
import org.ngfa.io.report.internal.findings.TestedColumns;

/** The samples on any two factors, coloured by metadata. */
final class ScoreSection {
    /**
     * The chart draws at most this many samples: each factor's extremes, some of each group, and a fixed random choice.
     * Tables and tests still cover all samples.
     */
    private static final int MOST_POINTS = 4000;

    /** The limit on the samples drawn never falls below this, however many factors and columns there are. */
    private static final int FEWEST_POINTS = 500;

    /**
     * The samples drawn times the factors and columns are held to this number, so fewer samples are drawn beyond 50
     * factors and columns.
     */
    private static final int MOST_VALUES = 200_000;

    /** Samples are picked from each group of a column only if it has at most this many groups. */
    private static final int MOST_GROUPS = 50;

    /** This many samples of each group are drawn, as far as there is room. */
    private static final int OF_EACH_GROUP = 10;

    private ScoreSection() {}

    /** The page's table of samples has the factors as its first variables, and then the covariates. */
    static List<PageBlock> of(FitFindings findings) {
        KnownScores scores = findings.scores();
        TestedColumns covariates = findings.columns();
        int factors = scores.columns().size();
        if (factors == 0) {
            return List.of();
        }
        int[] drawn = drawn(scores, covariates.usable());
        List<Variable> variables = new ArrayList<>();
        for (double[] column : scores.columns()) {
            // Scores have unit scale, so three decimals are finer than a pixel.
            Series values = Series.generate(drawn.length, i -> Math.rint(1000 * column[drawn[i]]) / 1000);
            variables.add(new Variable(FactorProfile.name(variables.size()), List.of(), values));
        }
        for (TestedColumn column : covariates.usable()) {
            Series values = Series.generate(drawn.length, i -> column.value(drawn[i]));
            variables.add(new Variable(column.name(), column.isGrouped() ? column.levels() : List.of(), values));
        }
        List<String> names =
                Arrays.stream(drawn).mapToObj(scores.samples()::get).toList();
        String caption = drawn.length == scores.samples().size()
                ? ""
                : say(
                        "Charts draw %s of the %s samples: the most extreme on each factor, a few of each small group, and a random choice."
                                + " Tests and correlations use all.",
                        number(drawn.length), number(scores.samples().size()));
        return List.of(
                PageBlock.text("Each point is a sample; hover over it for its name."
                        + (scores.areAllKnown()
                                ? ""
                                : " A sample that lacks a factor's features has no score on it, here or in the tests.")
                        + (covariates.equals(TestedColumns.NONE) ? " Fit with --metadata to colour the points." : "")),
                PageBlock.samples(new Chart.Samples(
                        names, variables, drawn.length == scores.samples().size())),
                PageBlock.charts(List.of(firstView(caption, findings))));
    }

    /** Opens on the clearest link to the metadata, against the next factor that goes with this column or another. */
    private static Chart firstView(String caption, FitFindings findings) {
        List<Association> found = Association.notable(findings.leadingLinks());
        int across = found.isEmpty()
                ? findings.leading().get(0).index()
                : found.get(0).factor();
        int column = found.isEmpty() ? 0 : found.get(0).column();
        int other = Stream.concat(findings.leading().stream(), findings.others().stream())
                .mapToInt(FactorProfile::index)
                .filter(factor -> factor != across)
                .findFirst()
                .orElse(Chart.Scatter.NONE);
        int up = found.stream()
                .filter(link -> link.factor() != across)
                .sorted(Comparator.comparing(link -> link.column() != column))
                .mapToInt(Association::factor)
                .findFirst()
                .orElse(other);
        int colour = findings.links().isEmpty()
                ? Chart.Scatter.NONE
                : findings.factors().size() + column;
        return new Chart.Scatter("", caption, across, up, colour, true);
    }

    private static int[] drawn(KnownScores scores, List<TestedColumn> columns) {
        int variables = scores.columns().size() + columns.size();
        int samples = scores.samples().size();
        int wanted = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, MOST_VALUES / variables));
        BitSet drawn = new BitSet();
        if (samples <= wanted) {
            drawn.set(0, samples);
        } else {
            for (int factor = 0; factor < scores.columns().size(); factor++) {
                drawn.set(scores.extreme(factor));
            }
            columns.stream()
                    .filter(TestedColumn::isGrouped)
                    .forEach(column -> drawEachGroup(column, wanted / 2, drawn));
            // Random's sequence is fixed by its specification, so the page is the same on every JDK.
            Random random = new Random(1);
            while (drawn.cardinality() < wanted) {
                drawn.set(random.nextInt(samples));
            }
        }
        return drawn.stream().toArray();
    }

    /** A rare cell type must not vanish from the charts. */
    private static void drawEachGroup(TestedColumn column, int most, BitSet drawn) {
        int[] codes = column.codes();
        int[] counts = new int[column.levels().size()];
        int total = drawn.cardinality();
        for (int sample = 0; sample < codes.length && total < most && counts.length <= MOST_GROUPS; sample++) {
            if (codes[sample] >= 0 && counts[codes[sample]]++ < OF_EACH_GROUP) {
                total += drawn.get(sample) ? 0 : 1;
                drawn.set(sample);
            }
        }
    }
}
