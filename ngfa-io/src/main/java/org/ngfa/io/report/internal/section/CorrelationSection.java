package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FitFindings;

/** The correlations among the factors' scores. */
final class CorrelationSection {
    private CorrelationSection() {}

    static List<PageBlock> of(FitFindings findings) {
        List<FactorProfile> factors = findings.factors();
        if (factors.size() < 2) {
            return List.of();
        }
        List<PageBlock> blocks = new ArrayList<>();
        findings.correlations().pairs(factors).stream()
                .findFirst()
                .ifPresent(pair -> blocks.add(PageBlock.text(say(
                        "The model does not force factors apart. The strongest correlation is %s, between factors %s and %s.",
                        fixed(pair.correlation(), 2), pair.first() + 1, pair.second() + 1))));
        blocks.add(PageBlock.charts(List.of(new Chart.Heatmap(
                "Correlations among factors",
                "",
                factors.stream().map(factor -> factor.name()).toList(),
                "Factor",
                FactorProfile.numbers(factors),
                findings.correlations().values(),
                Chart.Heatmap.Shade.CORRELATION,
                "Pearson's correlation of the scores",
                null,
                List.of()))));
        return blocks;
    }
}
