package org.ngfa.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.io.PythonScript;

class DrawFilesTest {
    private static final Settings SHORT = Settings.defaults()
            .with("chains", 3)
            .with("max-iterations", 60)
            .with("thinning", 3)
            .with("resamples", 0);

    @TempDir
    private Path folder;

    /** The script checks that the draws' means are the scores and loadings of the tables beside them. */
    @Test
    void arvizOpensTheDrawsInTheOrderSignsAndUnitsOfTheTables() throws IOException, InterruptedException {
        ResultTables.write(new Analysis(new Gibbs()).fit(data(), SHORT.with("keep-draws", "all")), folder);

        PythonScript.run("open_draws.py", folder);
    }

    @Test
    void drawsAreKeptOnlyOnRequestAndChangeNoResult() throws IOException {
        FittedModel plain = new Analysis(new Gibbs()).fit(data(), SHORT);
        FittedModel kept = new Analysis(new Gibbs()).fit(data(), SHORT.with("keep-draws", "scores"));
        ResultTables.write(plain, Files.createDirectory(folder.resolve("plain")));
        ResultTables.write(kept, Files.createDirectory(folder.resolve("kept")));

        assertThat(kept.views()).isEqualTo(plain.views());
        assertThat(folder.resolve("plain/draws.zarr")).doesNotExist();
        assertThat(folder.resolve("kept/draws.zarr/posterior/scores/2.0.0.0")).hasSize(10L * 2 * 40 * Double.BYTES);
        assertThat(folder.resolve("kept/draws.zarr/posterior/loadings_zeta")).doesNotExist();
    }

    /** Two factors. The names are in no order, the views are in different units, and one feature is constant. */
    private static Dataset data() {
        Random random = new Random(5);
        Matrix scores = Matrix.generate(40, 2, (n, k) -> random.nextGaussian());
        List<String> samples =
                IntStream.range(0, 40).mapToObj(n -> "sé" + n * 7 % 40).toList();
        List<String> features =
                IntStream.range(0, 12).mapToObj(d -> "f" + d * 5 % 12).toList();
        BiFunction<String, Double, View> view = (name, unit) -> View.wrap(
                name,
                samples,
                features,
                Matrix.generate(
                                40,
                                12,
                                (n, d) -> d == 3
                                        ? 1
                                        : unit
                                                * ((d < 5 ? 2 * scores.get(n, 0) : -3 * scores.get(n, 1))
                                                        + random.nextGaussian()))
                        .toArray());
        return Dataset.of(view.apply("zeta", 100.0), view.apply("alpha", 0.1));
    }
}
