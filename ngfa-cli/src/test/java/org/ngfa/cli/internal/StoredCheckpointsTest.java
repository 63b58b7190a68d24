package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.table.ViewReader;

/** The checkpoints in the resources were saved a few iterations into a fit. Every later release must resume them. */
class StoredCheckpointsTest {
    private static final Path STORED = Path.of("src/test/resources/checkpoints-1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"cvi", "cvi-paper", "mean-field", "gibbs", "gfa", "bibfa", "bcca", "sgfa", "ssgfa", "bass"})
    void aFitGoesOnFromWhereItWasSaved(String name) throws IOException {
        Dataset data = ViewReader.read(STORED.resolve("a.csv"), STORED.resolve("b.csv"))
                .dataset();
        Method method = Cli.catalog().method(name);
        Settings settings =
                method.resolve(Settings.defaults().with("max-factors", 3).with("max-iterations", 200));
        CheckpointFile checkpoint = new CheckpointFile(
                Files.copy(STORED.resolve(name + ".checkpoint"), folder.resolve("fit.checkpoint")),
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
