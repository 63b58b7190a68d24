package org.ngfa.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.Failure;
import org.ngfa.experiments.internal.results.StudyResults.MetricInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Metric.Better;

/** Results of studies, made up without running any. */
final class Studies {
    static final DatasetInfo GENES = new DatasetInfo("genes", "genes", 41, true, Map.of());
    static final DatasetInfo DRAWN = new DatasetInfo("genes", "genes", 41, false, Map.of());

    static final List<MetricInfo> METRICS = List.of(
            new MetricInfo("ssi", "Sparse stability index", Better.HIGHER),
            new MetricInfo("auc", "Area under the ROC curve", Better.HIGHER),
            new MetricInfo("auc-se", "Its standard error", Better.NEITHER),
            new MetricInfo("mse", "Mean squared error", Better.LOWER),
            new MetricInfo("factors", "Factors kept", Better.NEITHER));

    private Studies() {}

    /** One simulated data set with these rows and nothing else. */
    static StudyResults of(int repeats, List<String> methods, List<Row> rows) {
        return new StudyResults(
                "small",
                "",
                repeats,
                List.of(DRAWN),
                methods,
                METRICS,
                rows,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                "",
                Details.NONE);
    }

    /** Every kind of chart, a failed job and a method without factors. {@code name} is a method's and every text. */
    static StudyResults whole(String name, int repeats) {
        List<String> methods = List.of("cvi", name, "sd-ranking");
        List<DatasetInfo> datasets = List.of(
                new DatasetInfo("n20", "simulated", 20, false, Map.of()),
                new DatasetInfo("n100", "simulated", 100, false, Map.of()),
                new DatasetInfo("n40", "simulated", 40, false, Map.of()),
                GENES);
        Random random = new Random(3);
        List<Row> rows = new ArrayList<>();
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (int m = 0; m < methods.size(); m++) {
                for (DatasetInfo dataset : datasets.subList(0, 3)) {
                    double ssi = 1 - (m + 1 + random.nextDouble()) / dataset.samples();
                    rows.add(new Row(dataset.name(), methods.get(m), repeat, "ssi", ssi, Map.of()));
                    rows.add(new Row(dataset.name(), methods.get(m), repeat, "factors", 6, Map.of()));
                }
                rows.add(new Row("genes", methods.get(m), repeat, "auc", 0.6 + 0.04 * m, Map.of()));
                rows.add(new Row("genes", methods.get(m), repeat, "auc-se", 0.045, Map.of()));
                rows.add(new Row("genes", methods.get(m), repeat, "mse", 1e-7 * (m + random.nextDouble()), Map.of()));
            }
        }
        rows.removeIf(row -> row.dataset().equals("n20") && row.method().equals(name) && row.repeat() == 1);
        return new StudyResults(
                name,
                name,
                repeats,
                datasets,
                methods,
                METRICS,
                rows,
                List.of(new Failure("n20", name, 1, name + " ran out of memory")),
                List.of(new Reference("genes", "published", "auc", 0.47)),
                figures(name, random),
                List.of(name),
                "name: " + name,
                Details.NONE);
    }

    private static List<Figure> figures(String name, Random random) {
        Matrix truth = Matrix.generate(40, 3, (d, k) -> d / 20 == k % 2 ? random.nextGaussian() : 0);
        List<String> views = List.of("first", name);
        List<Matrix> images = List.of(Matrix.generate(5, 4, (i, j) -> i == j ? 1 : 0));
        List<Matrix> blurred = List.of(Matrix.generate(5, 4, (i, j) -> 1.2 - 0.4 * Math.abs(i - j)));
        Series seconds = Series.of(0, 0.01, 0.1, 1);
        Series factors = Series.of(9, 5, 3, 3);
        return List.of(
                new Figure.Loadings("n20", "cvi", views, List.of(20, 20), truth, truth),
                new Figure.Loadings("n20", name, views, List.of(20, 20), truth, Matrix.generate(40, 0, (d, k) -> 0)),
                new Figure.Images("genes", name, List.of(name), images, blurred),
                new Figure.Curve("n20", "cvi", seconds, Series.of(-900, -500, -410, -400), factors, false),
                new Figure.Curve("n20", name, seconds, Series.of(Double.NaN, -700, -650, -660), factors, true));
    }
}
