package org.ngfa.core.internal.model.scores;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/** The factors' courses on a regular grid and in final units, as a model keeps them for prediction and for charts. */
final class CourseTable {
    private final Places places;
    private final CourseBasis basis;
    private final int levels;
    private final List<CourseBasis.Point> points;
    private final List<Row> rows = new ArrayList<>();

    /** One factor: its courses, group after group, and the variances that a new sample or group adds to them. */
    private record Row(Series mean, Series variance, double rest, double newGroup, double smoothness, double length) {}

    CourseTable(Places places, CourseBasis basis, int levels) {
        this.places = places;
        this.basis = basis;
        this.levels = levels;
        int across = places.dimensions() == 1 ? 1 : basis.tablePoints(1);
        points = IntStream.range(0, basis.tablePoints(0) * across)
                .mapToObj(i -> {
                    int row = i / across;
                    double first = row / (basis.tablePoints(0) - 1.0);
                    return across == 1 ? new double[] {first} : new double[] {first, (i % across) / (across - 1.0)};
                })
                .map(inBox -> basis.point(-1, inBox))
                .toList();
    }

    void addRough() {
        Series zeros = Series.generate((levels + 1) * points.size(), i -> 0);
        rows.add(new Row(zeros, zeros, 1, 0, 0, Double.NaN));
    }

    void add(CourseKernel kernel, double[] precisions, double[] shifts, double multiplier) {
        List<CoursePosterior.Course> courses = new CoursePosterior(basis, kernel, precisions, shifts).courses();
        List<CoursePosterior.Moments> table = courses.stream()
                .limit(levels + 1L)
                .flatMap(course -> points.stream().map(course::at))
                .toList();
        double square = multiplier * multiplier;
        SplineGrid shared = basis.shared();
        SplineGrid.Matern larger = shared != null && kernel.sharedVariance() >= kernel.ownVariance()
                ? shared.priors().get(kernel.sharedLength())
                : basis.own().priors().get(kernel.ownLength());
        rows.add(new Row(
                Series.generate(table.size(), i -> multiplier * table.get(i).mean()),
                Series.generate(table.size(), i -> square * table.get(i).variance()),
                square * kernel.rest(),
                shared == null ? 0 : square * kernel.ownVariance(),
                smoothness(courses, kernel.rest(), precisions, shifts),
                larger.length() * places.longestSide()));
    }

    Attributes addedTo(Attributes description) {
        Attributes table = Attributes.NONE
                .with("mean", matrix(Row::mean))
                .with("variance", matrix(Row::variance))
                .with("rest", series(Row::rest))
                .with("new-group", series(Row::newGroup));
        return description
                .with("points", Series.generate(places.dimensions(), basis::tablePoints))
                .with("table", Attributes.NONE.with("by-factor", table))
                .with(
                        "by-factor",
                        Attributes.NONE
                                .with("smoothness", series(Row::smoothness))
                                .with("length_scale", series(Row::length)));
    }

    /** The variance of the fitted courses over the samples, as a share of that and of the independent parts'. */
    private double smoothness(List<CoursePosterior.Course> courses, double rest, double[] precisions, double[] shifts) {
        SummaryStatistics fitted = new SummaryStatistics();
        double independent = 0;
        for (int g = 0; g < basis.groups().size(); g++) {
            for (CourseBasis.Point point : basis.groups().get(g)) {
                CoursePosterior.Moments course = courses.get(g).at(point);
                double p = precisions[point.sample()];
                double gain = rest / (1 + rest * p);
                double mean = gain * (shifts[point.sample()] - p * course.mean());
                independent += mean * mean + gain + gain * gain * p * p * course.variance();
                fitted.addValue(course.mean());
            }
        }
        return fitted.getSecondMoment() / (fitted.getSecondMoment() + independent);
    }

    private Matrix matrix(Function<Row, Series> part) {
        return Matrix.generate(
                rows.size(),
                (levels + 1) * points.size(),
                (k, i) -> part.apply(rows.get(k)).get(i));
    }

    private Series series(ToDoubleFunction<Row> part) {
        return Series.generate(rows.size(), k -> part.applyAsDouble(rows.get(k)));
    }
}
