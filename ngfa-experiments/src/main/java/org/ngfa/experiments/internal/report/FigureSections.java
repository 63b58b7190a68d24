package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Page.Section;
import org.ngfa.io.report.internal.PageBlock;

/** The sections that show single fits: their loadings, their images and their course in time. */
final class FigureSections {
    private FigureSections() {}

    static List<Section> of(StudyResults study) {
        return List.of(
                section("Loadings", study, Figure.Loadings.class, FigureSections::loadings),
                section("Images", study, Figure.Images.class, FigureSections::images),
                section("Progress in time", study, Figure.Curve.class, curves -> curves(study, curves)));
    }

    /** One option for each data set, made from its methods' figures of this kind. */
    private static <F extends Figure> Section section(
            String heading, StudyResults study, Class<F> kind, Function<List<F>, List<Chart>> draw) {
        List<PageBlock.Option> options = new ArrayList<>();
        for (DatasetInfo dataset : study.datasets()) {
            List<F> figures = study.figures().stream()
                    .filter(figure ->
                            kind.isInstance(figure) && figure.dataset().equals(dataset.name()))
                    .map(kind::cast)
                    .toList();
            List<Chart> charts = figures.isEmpty() ? List.of() : draw.apply(figures);
            if (!charts.isEmpty()) {
                options.add(new PageBlock.Option(dataset.name(), charts));
            }
        }
        if (options.size() > 2) {
            return new Section(heading, List.of(PageBlock.choice("Data set", options)));
        }
        return new Section(
                heading,
                options.stream()
                        .map(option -> PageBlock.charts(option.charts()))
                        .toList());
    }

    private static List<Chart> loadings(List<Figure.Loadings> figures) {
        Figure.Loadings first = figures.get(0);
        List<Chart.Loadings.Panel> panels = new ArrayList<>();
        panels.add(new Chart.Loadings.Panel("truth", first.truth()));
        figures.forEach(figure -> panels.add(new Chart.Loadings.Panel(figure.method(), figure.recovered())));
        return List.of(new Chart.Loadings(
                "True and recovered loadings: " + first.dataset(),
                "The first repeat. Rows are features, with lines between the views. Columns are factors, ordered and"
                        + " signed to match the truth, with any others last.",
                first.views(),
                first.viewRows(),
                panels));
    }

    private static List<Chart> images(List<Figure.Images> figures) {
        Figure.Images first = figures.get(0);
        if (first.labels().isEmpty()) {
            return List.of();
        }
        List<Chart.Images.Row> rows = new ArrayList<>();
        rows.add(new Chart.Images.Row("presented", first.presented()));
        figures.forEach(figure -> rows.add(new Chart.Images.Row(figure.method(), figure.reconstructed())));
        return List.of(new Chart.Images(
                "Presented and reconstructed images: " + first.dataset(),
                "Held-out images of the first repeat. Pixels beyond the presented range are drawn black or white.",
                first.labels(),
                rows));
    }

    /** A sampler's log density and a bound are different quantities, so each has its own chart. */
    private static List<Chart> curves(StudyResults study, List<Figure.Curve> curves) {
        List<Chart> charts = new ArrayList<>();
        for (boolean sampled : List.of(false, true)) {
            List<Figure.Curve> alike =
                    curves.stream().filter(curve -> curve.sampled() == sampled).toList();
            if (!alike.isEmpty()) {
                charts.add(againstTime(
                        study,
                        sampled ? "Log density" : "Objective",
                        " Heights can be compared only between methods that fit the same model.",
                        alike,
                        Figure.Curve::objective));
            }
        }
        charts.add(againstTime(study, "Active factors", "", curves, Figure.Curve::factors));
        return charts;
    }

    private static Chart againstTime(
            StudyResults study,
            String quantity,
            String caution,
            List<Figure.Curve> curves,
            Function<Figure.Curve, Series> values) {
        List<Chart.Lines.Line> lines = curves.stream()
                .map(curve -> new Chart.Lines.Line(
                        curve.method(),
                        study.methods().indexOf(curve.method()),
                        curve.seconds(),
                        values.apply(curve),
                        Series.of()))
                .toList();
        return new Chart.Lines(
                say("%s against time: %s", quantity, curves.get(0).dataset()),
                "The first repeat; a mark shows where each fit ended. Click a method in the legend to hide it."
                        + caution,
                "Seconds",
                quantity,
                Chart.Lines.Style.TIMES,
                lines);
    }
}
