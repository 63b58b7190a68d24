package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Page.Section;
import org.ngfa.io.report.internal.PageBlock;

/** The sections that show single fits: their loadings, their images and their course in time. */
final class FigureSections {
    private FigureSections() {}

    static List<Section> of(StudyResults study) {
        return List.of(
                section("Loadings", loadings(study)),
                section("Images", images(study)),
                section("Progress in time", progress(study)));
    }

    static List<PageBlock.Option> loadings(StudyResults study) {
        return byDataset(
                study, dataset -> drawn(figures(study, dataset, Figure.Loadings.class), FigureSections::loadings));
    }

    static List<PageBlock.Option> images(StudyResults study) {
        return byDataset(study, dataset -> drawn(figures(study, dataset, Figure.Images.class), FigureSections::images));
    }

    static List<PageBlock.Option> progress(StudyResults study) {
        return byDataset(
                study,
                dataset -> Stream.concat(
                                MetricCourses.charts(study, dataset).stream(),
                                drawn(figures(study, dataset, Figure.Curve.class), curves -> curves(study, curves))
                                        .stream())
                        .toList());
    }

    /** One option for each data set that has charts. */
    private static List<PageBlock.Option> byDataset(StudyResults study, Function<String, List<Chart>> draw) {
        return study.datasets().stream()
                .map(dataset -> new PageBlock.Option(dataset.name(), draw.apply(dataset.name())))
                .filter(option -> !option.charts().isEmpty())
                .toList();
    }

    private static <F extends Figure> List<F> figures(StudyResults study, String dataset, Class<F> kind) {
        return study.figures().stream()
                .filter(figure -> kind.isInstance(figure) && figure.dataset().equals(dataset))
                .map(kind::cast)
                .toList();
    }

    private static <F> List<Chart> drawn(List<F> figures, Function<List<F>, List<Chart>> draw) {
        return figures.isEmpty() ? List.of() : draw.apply(figures);
    }

    private static Section section(String heading, List<PageBlock.Option> options) {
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
                "A line for the first fit of each repeat, up to ten; a mark shows where it ended." + caution,
                "Seconds",
                quantity,
                Chart.Lines.Style.TIMES,
                lines);
    }
}
