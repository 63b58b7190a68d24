package org.ngfa.experiments.internal.report;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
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
