package org.ngfa.io.report;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.Matrix;
import org.ngfa.io.report.internal.Block;
import org.ngfa.io.report.internal.Chart;

/** The correlations among the factors' scores. */
final class CorrelationSection {
    private static final double STRONG = 0.5;

    private CorrelationSection() {}

    static List<Block> of(Scores scores) {
        int factors = scores.columns().size();
        if (factors < 2) {
            return List.of();
        }
        Matrix correlations = pearson(scores.columns());
        Chart chart = new Chart.Heatmap(
                "Correlations among factors",
                "",
                Factor.numbers(factors).stream()
                        .map(number -> "Factor " + number)
                        .toList(),
                "Factor",
                Factor.numbers(factors),
                correlations,
                Chart.Heatmap.Shade.CORRELATION,
                "Pearson's correlation of the scores",
                null,
                List.of());
        return List.of(Block.text(strongest(correlations)), Block.charts(List.of(chart)));
    }

    /**
     * An unknown score counts as the mean, and a factor that does not vary gives NaN. Commons Math fits a regression for
     * each pair, which is far slower.
     */
    static Matrix pearson(List<double[]> columns) {
        List<double[]> units =
                columns.stream().map(CorrelationSection::centredUnit).toList();
        double[][] correlations = new double[units.size()][units.size()];
        for (int i = 0; i < units.size(); i++) {
            for (int j = 0; j <= i; j++) {
                correlations[i][j] = Math.rint(1000 * RankTest.dot(units.get(i), units.get(j))) / 1000;
                correlations[j][i] = correlations[i][j];
            }
        }
        return Matrix.of(correlations);
    }

    private static double[] centredUnit(double[] column) {
        double mean = Arrays.stream(column).filter(Double::isFinite).average().orElse(0);
        double[] unit = new double[column.length];
        Arrays.setAll(unit, i -> Double.isNaN(column[i]) ? 0 : column[i] - mean);
        double length = Math.sqrt(RankTest.dot(unit, unit));
        Arrays.setAll(unit, i -> unit[i] / length);
        return unit;
    }

    private static String strongest(Matrix correlations) {
        int first = 0;
        int second = 1;
        double strongest = 0;
        for (int i = 0; i < correlations.rows(); i++) {
            for (int j = i + 1; j < correlations.rows(); j++) {
                if (Math.abs(correlations.get(i, j)) > Math.abs(strongest)) {
                    strongest = correlations.get(i, j);
                    first = i;
                    second = j;
                }
            }
        }
        return say(
                "The strongest correlation is %s, between factors %s and %s. %s",
                fixed(strongest, 2),
                first + 1,
                second + 1,
                Math.abs(strongest) >= STRONG
                        ? "Factors that are this close may describe one source of variation, so read them together."
                        : "The factors describe largely separate sources of variation.");
    }
}
