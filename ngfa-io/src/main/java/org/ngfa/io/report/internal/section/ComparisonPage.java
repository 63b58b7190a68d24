package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Page;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.Words;
import org.ngfa.io.report.internal.comparison.FitComparison;
import org.ngfa.io.report.internal.findings.FactorProfile;

/** The report of two fits side by side. */
public final class ComparisonPage {
    private static final int MOST_DRAWN = 40;

    private ComparisonPage() {}

    /** Writes or replaces {@code file}, atomically. The names are those that the user gave the fits by. */
    public static void write(FitComparison comparison, String first, String second, Path file) {
        List<PageBlock> blocks = new ArrayList<>(List.of(PageBlock.lead(comparison.answer())));
        if (comparison.first().factors() > 0 && comparison.second().factors() > 0) {
            blocks.add(PageBlock.charts(List.of(heatmap(comparison))));
            blocks.add(table(comparison));
            blocks.add(PageBlock.aside(
                    "Factors are paired one to one, for the largest sum of correlations. A factor's sign is arbitrary, so"
                            + " a negative correlation is as good as a positive one."));
        }
        new Page(
                        "Two fits compared",
                        "First: " + first + " · Second: " + second,
                        List.of(new Page.Section("Pairs", blocks)))
                .write(file);
    }

    /** The second fit's factors stand in the order of their partners, so that the pairs lie on the diagonal. */
    private static Chart heatmap(FitComparison comparison) {
        int rows = Math.min(comparison.first().factors(), MOST_DRAWN);
        List<Integer> columns = Stream.concat(
                        comparison.partners().stream(),
                        IntStream.range(0, comparison.second().factors()).boxed())
                .filter(partner -> partner != FactorMatching.NONE)
                .distinct()
                .limit(MOST_DRAWN)
                .toList();
        return new Chart.Heatmap(
                "Factors of the first fit against those of the second",
                say("A dot marks partners that correlate at %s or more.", FitComparison.ALIKE),
                IntStream.range(0, rows).mapToObj(FactorProfile::name).toList(),
                "Factor of the second fit",
                columns.stream().map(k -> Integer.toString(k + 1)).toList(),
                Matrix.generate(
                        rows,
                        columns.size(),
                        (k, j) -> comparison.correlations().get(k, columns.get(j))),
                Chart.Heatmap.Shade.CORRELATION,
                comparison.byLoadings() ? "Correlation of the loadings" : "Correlation of the scores",
                Matrix.generate(
                        rows,
                        columns.size(),
                        (k, j) -> columns.get(j).equals(comparison.partners().get(k))
                                        && Math.abs(comparison.r(k)) >= FitComparison.ALIKE
                                ? 1
                                : 0),
                List.of());
    }

    private static PageBlock table(FitComparison comparison) {
        Table table = new Table()
                .words("First fit", "Partner")
                .numbers("Correlation", "Stability in the first", "In the second");
        List<FactorTrust> first = FactorTrust.of(comparison.first());
        List<FactorTrust> second = FactorTrust.of(comparison.second());
        DoubleFunction<String> text = value -> Double.isNaN(value) ? Words.NOTHING : fixed(value, 2);
        for (int k = 0; k < first.size(); k++) {
            int partner = comparison.partners().get(k);
            table.row(
                    List.of(
                            FactorProfile.name(k),
                            partner == FactorMatching.NONE ? Words.NOTHING : FactorProfile.name(partner),
                            text.apply(comparison.r(k)),
                            text.apply(first.get(k).stability()),
                            text.apply(
                                    partner == FactorMatching.NONE
                                            ? Double.NaN
                                            : second.get(partner).stability())),
                    Math.abs(comparison.r(k)) >= FitComparison.ALIKE ? List.of(2) : List.of());
        }
        return table.block();
    }
}
