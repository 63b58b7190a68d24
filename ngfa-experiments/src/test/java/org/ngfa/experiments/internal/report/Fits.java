package org.ngfa.experiments.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.io.table.Metadata;

/** Real fits of small data with awkward names. The first factor is a difference between odd and even samples. */
final class Fits {
    static final int SAMPLES = 60;

    private static final List<String> NAMES =
            IntStream.range(0, SAMPLES).mapToObj(i -> "s" + i).toList();

    private Fits() {}

    /** Up to two factors, in two views, of which the second lacks ten samples. */
    static FittedModel model(int factors) {
        Random random = new Random(5);
        double[] second = random.doubles(SAMPLES, -2, 2).toArray();
        Matrix.Cell cell = (i, d) -> random.nextGaussian()
                + (factors > 0 && d < 6 ? (i % 2 - 0.5) * (10 - d) : 0)
                + (factors > 1 && d >= 14 ? 2 * second[i] : 0);
        return new Cvi().fit(Dataset.of(view("first", SAMPLES, cell), view("second", SAMPLES - 10, cell)));
    }

    /** A fit with a dose as covariate and two sites, in which one factor rises smoothly with {@code x}. */
    static FittedModel designed(String site, String smoothOver) {
        Random random = new Random(6);
        Annotations known = Annotations.NONE
                .withNumbers("x", byName(i -> (double) (i % 10)))
                .withNumbers("y", byName(i -> (double) (i / 20)))
                .withNumbers("dose", byName(i -> (double) (i % 7)))
                .withLabels("site", byName(i -> i / 10 % 2 == 0 ? site : "other"));
        Matrix.Cell entry = (i, d) -> random.nextGaussian() + (d < 10 ? i % 10 : 0) + (d == 15 ? 2 * (i % 7) : 0);
        Settings settings = Settings.defaults()
                .with("covariates", "dose")
                .with("groups", "site")
                .with("smooth-over", smoothOver)
                .with("max-factors", 3);
        return new Cvi().fit(Dataset.of(view("first", SAMPLES, entry)).withAnnotations(known), settings);
    }

    private static <T> Map<String, T> byName(Function<Integer, T> value) {
        return IntStream.range(0, SAMPLES).boxed().collect(Collectors.toMap(NAMES::get, value));
    }

    /** Groups in a column of the given name, ages with gaps, and more donors than there are colours. */
    static Metadata metadata(String name) {
        List<List<String>> rows = IntStream.range(1, SAMPLES)
                .mapToObj(i -> List.of("s" + i, i % 2 == 0 ? name : "odd", i % 9 == 0 ? "NA" : i + ".5", "d" + i % 25))
                .toList();
        return Metadata.of(List.of("sample", name, "age", "donor"), rows);
    }

    private static View view(String name, int samples, Matrix.Cell cell) {
        List<String> features = IntStream.range(0, 20)
                .mapToObj(d -> d == 0 ? "<script>" : d == 1 ? "bell\007" : "f" + d)
                .toList();
        return View.of(
                name,
                NAMES.subList(0, samples),
                features,
                Matrix.generate(samples, 20, cell).toArray());
    }
}
