package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.TracePoint;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;

/** How the fit went. */
final class ConvergenceSection {
    private static final int MOST_POINTS = 500;

    private ConvergenceSection() {}

    static List<PageBlock> of(FittedModel model) {
        Diagnostics diagnostics = model.diagnostics();
        List<PageBlock> blocks = new ArrayList<>();
        if (Members.count(model) > 0) {
            blocks.add(PageBlock.text(say(
                    "The loadings are the mean of %s short fits: one to all samples, and the others to most of them. Each may stop at a set"
                            + " length. The objective and the charts are those of the first.",
                    Members.count(model))));
        }
        blocks.add(PageBlock.text(say(
                "The fit %s after %s in all, at an objective of %s. Objectives can be compared only between fits of one"
                        + " model to the same data.",
                !diagnostics.converged()
                        ? "stopped without converging"
                        : Members.count(model) > 0 ? "ended as planned" : "converged",
                count(diagnostics.iterations(), "iteration"),
                number(diagnostics.objective()))));
        List<TracePoint> trace = Chart.spaced(diagnostics.trace().size(), MOST_POINTS)
                .mapToObj(diagnostics.trace()::get)
                .toList();
        if (trace.size() > 1) {
            blocks.add(PageBlock.charts(List.of(
                    chart("Objective", "Higher is better.", trace, TracePoint::objective),
                    chart("Active factors", "", trace, TracePoint::factors))));
        }
        if (!diagnostics.statistics().isEmpty()) {
            Table table = new Table().words("Statistic").numbers("Value");
            diagnostics.statistics().forEach((name, value) -> table.row(name, number(value)));
            blocks.add(table.block());
        }
        return blocks;
    }

    private static Chart chart(
            String name, String caption, List<TracePoint> trace, ToDoubleFunction<TracePoint> value) {
        Chart.Lines.Line line = new Chart.Lines.Line(
                name,
                0,
                Series.generate(trace.size(), i -> trace.get(i).iteration()),
                Series.generate(trace.size(), i -> value.applyAsDouble(trace.get(i))),
                Series.of());
        return new Chart.Lines(
                name + " by iteration", caption, "Iteration", name, Chart.Lines.Style.STEPS, List.of(line));
    }
}
