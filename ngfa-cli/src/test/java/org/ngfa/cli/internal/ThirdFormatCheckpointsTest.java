package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.table.ViewReader;

/**
 * Release 1.1.0 saved these checkpoints in the middle of a fit, on the simulated data of {@link StoredCheckpointsTest}. Those of
 * {@code cvi} have its third format of state. Every later release must resume them, and end where 1.1.0 did.
 */
class ThirdFormatCheckpointsTest {
    private static final Path RESOURCES = Path.of("src/test/resources");

    @TempDir
    Path folder;

    private final List<TracePoint> progress = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "cvi, gaussian, 79, -111.7378",
        "cvi, counts, 78, -508.1421",
        "gibbs, gaussian, 13, -50.5278",
        "gibbs, counts, 19, -380.3966"
    })
    void aFitGoesOnToTheEndThatItHad(String name, String kind, int savedAt, double objective) throws IOException {
        Settings settings =
                name.equals("gibbs") ? settings(kind).with("chains", 1).with("max-iterations", 40) : settings(kind);

        FittedModel model = resume(name + "-" + kind, Cli.catalog().method(name), data(kind), settings);

        assertThat(progress.get(0).iteration()).isGreaterThan(savedAt);
        assertThat(model.factors()).isOne();
        assertThat(model.diagnostics().objective()).isCloseTo(objective, within(1e-3));
    }

    /** As {@code ngfa fit} saves it. */
    @Test
    void soDoesAnAnalysis() throws IOException {
        FittedModel model = resume(
                "cvi-analysis",
                new Analysis(Cli.catalog().method("cvi")),
                data("counts"),
                settings("counts").with("resamples", 0));

        assertThat(progress.get(0).iteration()).isGreaterThan(78);
        assertThat(model.diagnostics().objective()).isCloseTo(-508.1421, within(1e-3));
    }

    @Test
    void butNotUnderOtherSettings() {
        assertThatThrownBy(() -> resume(
                        "cvi-gaussian",
                        Cli.catalog().method("cvi"),
                        data("gaussian"),
                        settings("gaussian").with("search", false)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("search true, not false");
    }

    private FittedModel resume(String file, Method method, Dataset data, Settings given) throws IOException {
        Settings settings = method.resolve(given);
        CheckpointFile checkpoint = new CheckpointFile(
                Files.copy(
                        RESOURCES.resolve("checkpoints-3/" + file + ".checkpoint"), folder.resolve("fit.checkpoint")),
                () -> CheckpointFile.checksum(data),
                Provenance.of(method.name(), settings, FitContext.DEFAULT_SEED),
                Duration.ofHours(1));
        assertThat(checkpoint.resume()).isTrue();
        return method.fit(
                data,
                settings,
                FitContext.defaults().withCheckpoints(checkpoint).withProgress(progress::add));
    }

    private static Settings settings(String kind) {
        return Settings.defaults()
                .with("max-factors", 3)
                .with("max-iterations", 200)
                .with("likelihood", kind.equals("counts") ? "auto" : "gaussian");
    }

    private static Dataset data(String kind) {
        return (kind.equals("counts")
                        ? ViewReader.read(
                                RESOURCES.resolve("checkpoints-2/counts.csv"),
                                RESOURCES.resolve("checkpoints-2/levels.csv"))
                        : ViewReader.read(
                                RESOURCES.resolve("checkpoints-1/a.csv"), RESOURCES.resolve("checkpoints-1/b.csv")))
                .dataset();
    }
}
