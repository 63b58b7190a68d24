package org.ngfa.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Provenance;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.View;
import org.ngfa.io.internal.files.Checksums;
import org.ngfa.io.internal.files.Folders;

class ModelFileTest {
    private Path folder;
    private Path file;

    @BeforeEach
    @BeforeProperty
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("ngfa");
        file = folder.resolve("model.ngfa");
    }

    @AfterEach
    @AfterProperty
    void deleteFolder() throws IOException {
        Folders.deleteTree(folder);
    }

    @Property(seed = "1", tries = 20)
    void aModelComesBackBitForBit(
            @ForAll @IntRange(max = 4) int factors, @ForAll @IntRange(min = 1, max = 5000) int features) {
        Attributes inner = Attributes.NONE.with("names", List.of("a", "é")).with("size", -0.0);
        FittedModel model = model(factors, features)
                .withAttributes("outer", Attributes.NONE.with("inner", inner).with("none", Series.of()));
        ModelFile.write(model, file);
        assertThat(ModelFile.read(file)).isEqualTo(model);
    }

    @Property(seed = "2", tries = 200)
    void anyDamageIsRefusedByName(@ForAll long seed) throws IOException {
        byte[] whole = bytes();
        byte[] damaged = damage(whole, new Random(seed));
        Files.write(file, damaged);
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(file.toString())
                .hasMessageContaining("damaged");
    }

    @Property(seed = "3", tries = 300)
    void damageUnderARightChecksumGivesAModelOrARefusal(@ForAll long seed) throws IOException {
        Files.write(file, resealed(damage(bytes(), new Random(seed))));
        assertThat(catchThrowable(() -> ModelFile.read(file)))
                .satisfiesAnyOf(
                        failure -> assertThat(failure).isNull(),
                        failure -> assertThat(failure).isInstanceOf(InputException.class));
    }

    /** The file must never be made again: it stands for those that users keep. */
    @Test
    void aFileOfVersionOneStillOpensAndPredicts() throws IOException {
        try (InputStream kept = getClass().getResourceAsStream("version-1.ngfa")) {
            Files.copy(kept, file);
        }
        FittedModel model = ModelFile.read(file);
        assertThat(model.provenance().method()).isEqualTo("cvi");
        assertThat(model.diagnostics().iterations()).isEqualTo(318);
        assertThat(model.samples()).hasSize(20).startsWith("s1", "s2");
        assertThat(model.scores().mean().row(1)).containsExactly(-0.44311473963589326);
        FittedView proteins = model.view("proteins");
        assertThat(proteins.loadings().mean().row(1)).containsExactly(-0.3938873565584095);

        // A sample that lies at 2 on the factor is scored there, but for the pull of the prior towards 0.
        double[] along = IntStream.range(0, 12)
                .mapToDouble(d -> proteins.centres().get(d)
                        + 2 * proteins.loadings().mean().get(d, 0))
                .toArray();
        View sample = View.of("proteins", List.of("new"), proteins.features(), new double[][] {along});
        assertThat(model.predict(Dataset.of(sample)).scores().mean().get(0, 0)).isStrictlyBetween(1.0, 2.0);
    }

    @Test
    void aNewerFormatIsNamedAsSuch() throws IOException {
        byte[] bytes = bytes();
        bytes[8] = 7;
        Files.write(file, resealed(bytes));
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("format version 7", "newer ngfa")
                .hasMessageNotContaining("damaged");
    }

    @Test
    void whatIsNoModelFileIsRefused() throws IOException {
        assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContaining("no such file");
        assertThatThrownBy(() -> ModelFile.read(folder)).hasMessageContaining("folder");
        Files.writeString(file, "");
        assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContaining("empty");
        Files.writeString(file, "sample,a,b\ns1,1,2\n");
        assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContaining("not an ngfa model file");
    }

    private byte[] bytes() throws IOException {
        ModelFile.write(model(2, 3), file);
        return Files.readAllBytes(file);
    }

    private static byte[] damage(byte[] whole, Random random) {
        if (random.nextInt(4) == 0) {
            int length = random.nextInt(whole.length + 50);
            return Arrays.copyOf(whole, length == whole.length ? length + 1 : length);
        }
        byte[] damaged = whole.clone();
        damaged[random.nextInt(whole.length)] ^= (byte) (1 + random.nextInt(255));
        return damaged;
    }

    private static byte[] resealed(byte[] bytes) {
        if (bytes.length > 32) {
            byte[] sum = Checksums.sha256().digest(Arrays.copyOf(bytes, bytes.length - 32));
            System.arraycopy(sum, 0, bytes, bytes.length - 32, 32);
        }
        return bytes;
    }

    private static FittedModel model(int factors, int features) {
        Random random = new Random(factors + features);
        List<String> samples = List.of("Zoë", "=1+1", "line\nbreak");
        List<FittedView> views = List.of(
                view("mRNA 𝛽", features, factors, true, random), view("x".repeat(300), 2, factors, false, random));
        Diagnostics diagnostics = new Diagnostics(
                true,
                12,
                -1e-300,
                List.of(new TracePoint(1, -5.5, 3), new TracePoint(2, -4.25, 2)),
                "plain",
                Map.of("max_rhat", Double.NaN),
                List.of("A warning."));
        Provenance provenance = Provenance.of("cvi", Settings.defaults().with("slab", "factor"), Long.MIN_VALUE)
                .withSource(List.of(new Provenance.Input("a b.csv", "00ff")), List.of("fit", "a b.csv"));
        return new FittedModel(samples, estimate(3, factors, random), views, diagnostics, provenance);
    }

    private static FittedView view(String name, int size, int factors, boolean sparse, Random random) {
        return new FittedView(
                name,
                IntStream.range(0, size).mapToObj(d -> "gène" + d / 2).toList(),
                series(size, random),
                series(size, random),
                estimate(size, factors, random),
                sparse ? estimate(size, factors, random).mean() : null,
                new Noise(series(size, random), series(3, random)),
                series(3, random),
                series(factors, random),
                random.nextDouble());
    }

    private static Series series(int size, Random random) {
        return Series.generate(size, i -> random.nextDouble());
    }

    private static Estimate estimate(int rows, int columns, Random random) {
        return new Estimate(
                Matrix.generate(rows, columns, (i, j) -> random.nextGaussian()),
                Matrix.generate(rows, columns, (i, j) -> random.nextDouble()));
    }
}
