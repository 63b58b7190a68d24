package org.ngfa.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;
import org.ngfa.io.store.ModelFile;

class TrustTablesTest {
    private final Random random = new Random(1);

    /** One factor, noise of standard deviation 2, two probes for each of 20 genes, and perhaps one wild entry. */
    private Dataset data(boolean wild) {
        double[] scores =
                Matrix.generate(80, 1, (n, k) -> random.nextGaussian()).column(0);
        Matrix genes = Matrix.generate(80, 20, (n, d) -> 2 * scores[n] + 2 * random.nextGaussian());
        Matrix probes = Matrix.generate(
                80, 40, (n, d) -> wild && n == 2 && d == 7 ? 500 : genes.get(n, d / 2) + 0.1 * random.nextGaussian());
        return Dataset.of(View.of("=rna", probes.toArray()));
    }

    @Test
    void aStoredAnalysisGivesItsVerdictsNoiseAndWhatItSetAside(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("model.ngfa");
        ModelFile.write(
                new Analysis(new Cvi()).fit(data(true), Settings.defaults().with("max-factors", 1)), file);
        ResultTables.write(ModelFile.read(file), folder);

        assertThat(Files.readString(folder.resolve("factors.csv")))
                .matches("factor,kind,stability,reproducible,reason,family\nfactor1,main,0\\.9\\d+,yes,,NA\n");
        assertThat(Files.readAllLines(folder.resolve("set-aside.csv")))
                .containsExactly("view,sample,feature,treatment", "'=rna,sample3,feature8,clipped");
        List<String> copies = Files.readAllLines(folder.resolve("near-copies.csv"));
        assertThat(copies.get(0)).isEqualTo("view,feature,representative,correlation");
        assertThat(copies.get(1)).startsWith("'=rna,feature2,feature1,0.99");
        List<String> noise = Files.readAllLines(folder.resolve("noise/=rna.csv"));
        assertThat(noise).hasSize(41).startsWith("feature,variance,sd");
        assertThat(noise.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",")[2]))
                        .average()
                        .orElseThrow())
                .isCloseTo(2, within(0.2));
    }

    @Test
    void aBareFitHasKindsAloneAndItsMethodMayAddColumns(@TempDir Path folder) throws IOException {
        FittedModel model = new Cvi()
                .fit(data(false), Settings.defaults().with("max-factors", 1))
                .withAttributes(
                        "by-factor", Attributes.NONE.with("smoothness", 0.25).with("set", "a,b"));
        ResultTables.write(model, folder);

        assertThat(Files.readAllLines(folder.resolve("factors.csv")))
                .containsExactly(
                        "factor,kind,stability,reproducible,smoothness,set,reason,family",
                        "factor1,main,NA,NA,0.25,\"a,b\",,NA");
        assertThat(folder.resolve("set-aside.csv")).doesNotExist();
    }
}
