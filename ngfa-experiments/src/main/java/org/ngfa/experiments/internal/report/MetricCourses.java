package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.Details.Course;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.verdict.Spread;
import org.ngfa.io.report.internal.Chart;
import org.ngfa.io.report.internal.Chart.Lines.Line;

/** The charts of metrics against time. */
final class MetricCourses {
    private MetricCourses() {}

    /** One for each metric that was followed on a data set. */
    static List<Chart> charts(StudyResults study, String dataset) {
        Map<String, List<Course>> byMetric = study.details().courses().stream()
                .filter(course -> course.fit() == 0 && course.job().dataset().equals(dataset))
                .collect(Collectors.groupingBy(Course::quantity, LinkedHashMap::new, Collectors.toList()));
        List<Chart> charts = new ArrayList<>();
        byMetric.forEach((metric, courses) -> {
            List<Line> lines = study.methods().stream()
                    .map(method -> line(
                            method,
                            study.methods().indexOf(method),
                            courses.stream()
                                    .filter(course -> course.job().method().equals(method))
                                    .toList()))
                    .filter(line -> line.x().size() > 0)
                    .toList();
            if (!lines.isEmpty()) {
                charts.add(new Chart.Lines(
                        say("%s against time: %s", metric, dataset),
                        "Each point is a fit that was stopped after 1, 2, 4… iterations, or ran to its end. Means over the repeats; whiskers show one standard deviation.",
                        "Seconds for a fit",
                        metric,
                        Chart.Lines.Style.MEANS,
                        lines));
            }
        });
        return charts;
    }

    /** A repeat whose fit has ended keeps its last value, so that every mean is over the same repeats. */
    private static Line line(String method, int colour, List<Course> repeats) {
        List<Spread> seconds = new ArrayList<>();
        List<Spread> values = new ArrayList<>();
        for (double limit : repeats.stream()
                .flatMapToDouble(course -> course.iterations().stream())
                .distinct()
                .sorted()
                .toArray()) {
            Spread value = Spread.of(repeats.stream()
                    .map(course -> at(course, limit, course.values()))
                    .toList());
            if (Double.isFinite(value.mean())) {
                values.add(value);
                seconds.add(Spread.of(repeats.stream()
                        .map(course -> at(course, limit, course.seconds()))
                        .toList()));
            }
        }
        return new Line(
                method,
                colour,
                Series.generate(values.size(), i -> seconds.get(i).mean()),
                Series.generate(values.size(), i -> values.get(i).mean()),
                Series.generate(values.size(), i -> values.get(i).deviation()));
    }

    private static double at(Course course, double limit, Series quantity) {
        return IntStream.range(0, quantity.size())
                .filter(i -> Double.compare(course.iterations().get(i), limit) <= 0)
                .mapToDouble(quantity::get)
                .reduce((earlier, later) -> later)
                .orElse(Double.NaN);
    }
}
