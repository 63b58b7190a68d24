package org.ngfa.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;

/** Finite data that strain a decomposition: degenerate shapes, exact low rank, copies, and scales far apart. */
final class ExtremeData {
    private final SplittableRandom random;
    private final List<String> traits = new ArrayList<>();
    private final Matrix scores;
    private final Dataset dataset;

    ExtremeData(long seed, boolean gaps) {
        random = new SplittableRandom(seed);
        int samples = (int) oneOf("samples", 2, 3, 5, 12, 40, 90, 90);
        int distinct = (int) oneOf("distinct samples at most", 90, 90, 90, 4);
        Matrix kinds = gaussian(distinct, (int) oneOf("rank", 0, 1, 3, 6, 6));
        double[] strengths = decades(kinds.columns(), oneOf("decades between factors", 0, 0, 2, 8));
        scores = Matrix.generate(samples, kinds.columns(), (n, k) -> strengths[k] * kinds.get(n % distinct, k));
        dataset = Dataset.of(IntStream.range(0, (int) oneOf("views", 1, 2, 2, 2, 3))
                .mapToObj(m -> view("view" + m, gaps))
                .toList());
    }

    /** Three views of 150 samples, whose counts differ by orders of magnitude. */
    static Dataset deepCounts(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix scores = Matrix.generate(150, 6, (n, k) -> random.nextGaussian());
        List<View> views = new ArrayList<>();
        for (String name : List.of("a", "b", "c")) {
            Matrix loadings =
                    Matrix.generate(200, 6, (d, k) -> random.nextDouble() < 0.1 ? 0.6 * random.nextGaussian() : 0);
            double[] levels =
                    DoubleStream.generate(random::nextGaussian).limit(200).toArray();
            Matrix counts = Matrix.generate(
                    150,
                    200,
                    (n, d) -> Math.floor(200
                            * Math.exp(1.8 * levels[d]
                                    + 0.5 * random.nextGaussian()
                                    + IntStream.range(0, 6)
                                            .mapToDouble(k -> scores.get(n, k) * loadings.get(d, k))
                                            .sum())));
            views.add(View.of(name, counts.toArray()));
        }
        return Dataset.of(views);
    }

    Dataset dataset() {
        return dataset;
    }

    /** The same data as whole numbers from 0 to {@code largest}. */
    Dataset wholeNumbers(double largest) {
        return Dataset.of(dataset.views().stream()
                .map(view -> {
                    DoubleSummaryStatistics range = IntStream.range(
                                    0, view.samples().size())
                            .boxed()
                            .flatMapToDouble(n -> Arrays.stream(view.row(n)))
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    double width = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
                    Matrix entries = Matrix.generate(
                            view.samples().size(),
                            view.features().size(),
                            (n, d) -> Math.rint((view.get(n, d) - range.getMin()) / width * largest));
                    return View.of(view.name(), entries.toArray());
                })
                .toList());
    }

    @Override
    public String toString() {
        return String.join(", ", traits);
    }

    private View view(String name, boolean gaps) {
        int features = (int) oneOf(name + ": features", 1, 2, 7, 30, 30, 120);
        int distinct = (int) oneOf("distinct features at most", 120, 120, 120, 3);
        double density = oneOf("density", 0.15, 1);
        Matrix loadings = Matrix.generate(
                distinct, scores.columns(), (d, k) -> random.nextDouble() < density ? random.nextGaussian() : 0);
        double noise = oneOf("noise", 0, 1e-9, 1e-4, 0.03, 1, 1);
        DoubleUnaryOperator shape = shape((int) oneOf("shape", 0, 0, 0, 1, 1, 2, 3));
        double[] ofFeature = decades(features, oneOf("decades between features", 0, 0, 3, 14));
        double[] ofSample = decades(scores.rows(), oneOf("decades between samples", 0, 0, 0, 3, 14));
        double unit = oneOf("unit", 1, 1, 1e-100, 1e100);
        double offset = oneOf("offset", 0, 0, 0, 1e9);
        double missing = oneOf("missing", 0, 0, 0.3, 0.8);
        Matrix entries = Matrix.generate(scores.rows(), features, (n, d) -> {
            double signal = IntStream.range(0, scores.columns())
                    .mapToDouble(k -> scores.get(n, k) * loadings.get(d % distinct, k))
                    .sum();
            double value = shape.applyAsDouble(signal + noise * random.nextGaussian()) * ofFeature[d] * ofSample[n];
            return random.nextDouble() < missing && gaps ? Double.NaN : unit * (offset + value);
        });
        return View.of(name, entries.toArray());
    }

    /** As they are; raw counts; 0 and 1; or nearly all 0. */
    private static DoubleUnaryOperator shape(int kind) {
        return List.<DoubleUnaryOperator>of(
                        x -> x, x -> Math.floor(200 * Math.exp(2 * x)), x -> x > 0 ? 1 : 0, x -> x > 1.5 ? x : 0)
                .get(kind);
    }

    private double oneOf(String trait, double... values) {
        double value = values[random.nextInt(values.length)];
        traits.add(trait + " " + value);
        return value;
    }

    private double[] decades(int count, double span) {
        return DoubleStream.generate(() -> Math.pow(10, -span * random.nextDouble()))
                .limit(count)
                .toArray();
    }

    private Matrix gaussian(int rows, int columns) {
        return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
    }
}
