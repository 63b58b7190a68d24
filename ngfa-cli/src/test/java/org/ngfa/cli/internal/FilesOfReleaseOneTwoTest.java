package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.io.results.ResultTables;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.ViewReader;

/**
 * Release 1.2.0 saved these checkpoints in the middle of an analysis, and these models at its end, on the simulated data of {@link
 * StoredCheckpointsTest}. Every later release must resume the first and open the second. Never write them again.
 */
class FilesOfReleaseOneTwoTest {
    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final Path STORED = RESOURCES.resolve("release-1.2.0");

    @TempDir
    Path folder;

    static Stream<Arguments> fits() {
        return Stream.of(
                Arguments.of("consensus", "cvi", "resamples=3"),
                Arguments.of("sampled", "cvi", "resamples=2,refit-samples=10,fit-samples=12"),
                Arguments.of("one-fit", "cvi", "resamples=0"),
                Arguments.of("counts", "cvi", "resamples=0,likelihood=auto"),
                Arguments.of("draws", "gibbs", "resamples=0,chains=2,max-iterations=40,keep-draws=all"),
                Arguments.of("ard", "gfa", "resamples=0"),
                Arguments.of("sampler", "ssgfa", "resamples=0,max-iterations=60"),
                Arguments.of("shrinkage", "bass", "resamples=0,max-iterations=60"));
    }

    @ParameterizedTest
    @MethodSource("fits")
    void aCheckpointGoesOnToTheStoredModelWhichStillPredicts(String name, String method, String given)
            throws IOException {
        Analysis analysis = new Analysis(Cli.catalog().method(method));
        Settings settings = analysis.resolve(settings(given));
        Dataset data = data(name);
        CheckpointFile checkpoint = new CheckpointFile(
                Files.copy(STORED.resolve(name + ".checkpoint"), folder.resolve("fit.checkpoint")),
                () -> CheckpointFile.checksum(data),
                Provenance.of(method, settings, FitContext.DEFAULT_SEED),
                Duration.ofHours(1));
        assertThat(checkpoint.resume()).isTrue();

        FittedModel resumed = analysis.fit(data, settings, FitContext.defaults().withCheckpoints(checkpoint));
        FittedModel stored = ModelFile.read(STORED.resolve(name + ".ngfa"));

        assertThat(stored.provenance().version()).isEqualTo("1.2.0");
        assertThat(resumed.factors()).isEqualTo(stored.factors()).isPositive();
        assertThat(resumed.scores().mean().column(0))
                .containsExactly(stored.scores().mean().column(0), within(1e-3));
        assertThat(
                        FactorMatching.correlations(
                                stored.scores().mean(),
                                stored.predict(data).scores().mean())[0][0])
                .isGreaterThan(0.9);
        ResultTables.write(stored, folder);
        assertThat(Files.exists(folder.resolve("draws.zarr"))).isEqualTo(name.equals("draws"));
    }

    private static Settings settings(String given) {
        return Settings.of(Stream.of(given.split(","))
                        .map(pair -> pair.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])))
                .with("max-factors", 3);
    }

    private static Dataset data(String name) {
        return (name.equals("counts")
                        ? ViewReader.read(
                                RESOURCES.resolve("checkpoints-2/counts.csv"),
                                RESOURCES.resolve("checkpoints-2/levels.csv"))
                        : ViewReader.read(
                                RESOURCES.resolve("checkpoints-1/a.csv"), RESOURCES.resolve("checkpoints-1/b.csv")))
                .dataset();
    }
}
