package org.ngfa.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Vectors;

/**
 * One combination of ngfa's features, with data for it. View {@code raw} is transformed, view {@code linked} has the
 * likelihood, and view {@code plain} has a wild entry and near-copies.
 */
record Scenario(String likelihood, String transform, Set<Extra> extras, int seed) {
    private static final int SAMPLES = 36;
    private static final int FEATURES = 16;

    enum Extra {
        SPARSE,
        GAPS,
        ABSENT_VIEWS,
        COVARIATES,
        GROUPS,
        SUBJECTS,
        SCREENING
    }

    List<View> views() {
        Random random = new Random(seed);
        Matrix scores = Matrix.generate(SAMPLES, 2, (n, k) -> random.nextGaussian());
        Matrix.Cell signal = (n, d) ->
                (d % 4 < 2 ? 1 : -1) * scores.get(n, d % 2) + 0.5 * (n % 3) * (d % 3 - 1) + 0.5 * random.nextGaussian();
        Matrix twins = Matrix.generate(SAMPLES, 5, (n, d) -> 2 * random.nextGaussian());
        return List.of(
                view("raw", FEATURES, 0, random, (n, d) -> raw(signal.at(n, d), random)),
                view("linked", FEATURES, 1, random, (n, d) -> linked(signal.at(n, d), random)),
                view(
                        "plain",
                        FEATURES + 10,
                        2,
                        random,
                        (n, d) -> d >= FEATURES
                                ? twins.get(n, (d - FEATURES) / 2) + 0.1 * random.nextGaussian()
                                : signal.at(n, d) + (n == 20 && d == 3 ? 50 : 0)));
    }

    /** The header, and a row for each sample. */
    List<List<String>> metadata() {
        Stream<List<String>> rows = IntStream.range(0, SAMPLES)
                .mapToObj(n -> List.of(
                        "s" + n,
                        "b" + n % 3,
                        Integer.toString(20 + n * n % 17),
                        "g" + n % 2,
                        "p" + (extras.contains(Extra.SUBJECTS) ? n / 4 : n)));
        return Stream.concat(Stream.of(List.of("sample", "batch", "age", "site", "patient")), rows)
                .toList();
    }

    /** Each feature is scaled on its own, so that its units cannot matter. */
    Settings settings() {
        Settings settings = Settings.defaults()
                .with("likelihood", "linked=" + likelihood)
                .with("scale", "feature")
                .with("max-factors", 3)
                .with("max-iterations", 25)
                .with("resamples", 2)
                .with("screen", extras.contains(Extra.SCREENING));
        settings = extras.contains(Extra.COVARIATES) ? settings.with("covariates", "batch,age") : settings;
        return extras.contains(Extra.GROUPS) ? settings.with("groups", "site") : settings;
    }

    private double raw(double signal, Random random) {
        return switch (transform) {
            case "none", "centre-samples" -> signal;
            case "log" -> Math.exp(signal);
            case "logit" -> Math.rint(50 / (1 + Math.exp(-signal))) / 50;
            default -> count(2 + signal, random);
        };
    }

    private double linked(double signal, Random random) {
        return switch (likelihood) {
            case "binary" -> signal > 0 ? 1 : 0;
            case "counts", "poisson" -> count(1 + signal, random);
            default -> signal;
        };
    }

    private static double count(double logRate, Random random) {
        return new PoissonDistribution(new JDKRandomGenerator(random.nextInt()), Math.exp(logRate), 1e-12, 1000)
                .sample();
    }

    private View view(String name, int features, int number, Random random, Matrix.Cell value) {
        int[] present = Vectors.where(SAMPLES, n -> !extras.contains(Extra.ABSENT_VIEWS) || n % 7 != number);
        double[][] rows = Matrix.generate(present.length, features, (n, d) -> {
                    double drawn = value.at(present[n], d);
                    return random.nextInt(15) == 0 && extras.contains(Extra.GAPS) ? Double.NaN : drawn;
                })
                .toArray();
        return stored(
                View.of(
                        name,
                        Arrays.stream(present).mapToObj(n -> "s" + n).toList(),
                        IntStream.range(0, features).mapToObj(d -> name + d).toList(),
                        rows),
                extras.contains(Extra.SPARSE));
    }

    /** The same values, stored sparsely or not. */
    static View stored(View view, boolean sparse) {
        double[][] rows =
                IntStream.range(0, view.samples().size()).mapToObj(view::row).toArray(double[][]::new);
        int[][] columns = Arrays.stream(rows)
                .map(row -> Vectors.where(row.length, d -> row[d] != 0))
                .toArray(int[][]::new);
        return sparse
                ? View.sparse(
                        view.name(),
                        view.samples(),
                        view.features(),
                        columns,
                        IntStream.range(0, rows.length)
                                .mapToObj(n -> Vectors.select(rows[n], columns[n]))
                                .toArray(double[][]::new))
                : View.of(view.name(), view.samples(), view.features(), rows);
    }
}
