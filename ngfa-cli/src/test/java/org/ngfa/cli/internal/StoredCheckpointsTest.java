package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.ViewReader;

/** The checkpoints in the resources were saved a few iterations into a fit. Every later release must resume them. */
class StoredCheckpointsTest {
    private static final Path STORED = Path.of("src/test/resources/checkpoints-1");

    /** With the engines' second format of state, a view of counts, and a model file of version 2. */
    private static final Path SECOND = Path.of("src/test/resources/checkpoints-2");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"cvi", "cvi-paper", "mean-field", "gibbs", "gfa", "bibfa", "bcca", "sgfa", "ssgfa", "bass"})
    void aFitGoesOnFromWhereItWasSaved(String name) throws IOException {
        resume(
                name,
                STORED,
                ViewReader.read(STORED.resolve("a.csv"), STORED.resolve("b.csv"))
                        .dataset(),
                Settings.defaults());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cvi", "gibbs"})
    void soDoesAFitOfCounts(String name) throws IOException {
        resume(
                name,
                SECOND,
                ViewReader.read(SECOND.resolve("counts.csv"), SECOND.resolve("levels.csv"))
                        .dataset(),
                Settings.defaults().with("likelihood", "auto"));
    }

    @Test
    void aModelOfVersionTwoPredictsWhatItDid() {
        FittedModel model = ModelFile.read(SECOND.resolve("version-2.ngfa"));
        Prediction prediction =
                model.predict(ViewReader.read(SECOND.resolve("counts.csv")).dataset());
        assertThat(model.attributes().children()).containsOnlyKeys("likelihoods", "trust", "screening", "prediction");
        assertThat(prediction.mean("counts", 0, 0)).isCloseTo(2.52313096, within(1e-6));
        assertThat(prediction.mean("levels", 0, 0)).isCloseTo(-1.92444831, within(1e-6));
        assertThat(prediction.standardDeviation("levels", 0, 0)).isCloseTo(0.59832455, within(1e-6));
    }

    private void resume(String name, Path stored, Dataset data, Settings given) throws IOException {
        Method method = Cli.catalog().method(name);
        Settings settings = method.resolve(given.with("max-factors", 3).with("max-iterations", 200));
        CheckpointFile checkpoint = new CheckpointFile(
                Files.copy(stored.resolve(name + ".checkpoint"), folder.resolve("fit.checkpoint")),
                () -> CheckpointFile.checksum(data),
                Provenance.of(name, settings, FitContext.DEFAULT_SEED),
                Duration.ofHours(1));
        List<TracePoint> progress = new ArrayList<>();

        assertThat(checkpoint.resume()).isTrue();
        FittedModel model = method.fit(
                data,
                settings,
                FitContext.defaults().withCheckpoints(checkpoint).withProgress(progress::add));

        assertThat(progress.get(0).iteration()).isGreaterThan(3);
        assertThat(model.views()).allMatch(view -> view.totalVarianceExplained() > 0.5);
    }
}
