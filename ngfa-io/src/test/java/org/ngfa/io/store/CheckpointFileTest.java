package org.ngfa.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.View;

class CheckpointFileTest {
    private static final Settings SETTINGS = Settings.defaults().with("noise", "view");
    private static final Provenance FIT = Provenance.of("cvi", SETTINGS, 1);
    private static final byte[] STATE = {1, 2, 3};

    @TempDir
    Path folder;

    @Test
    void theLatestStateComesBackOnlyWhenAskedFor() {
        CheckpointFile first = store(4, FIT, Duration.ZERO);
        assertThat(first.resume()).isFalse();
        first.offer(() -> new byte[9]);
        first.offer(() -> STATE);
        CheckpointFile second = store(4, FIT, Duration.ZERO);
        assertThat(second.saved()).isEmpty();
        assertThat(second.resume()).isTrue();
        assertThat(second.saved().orElseThrow()).isEqualTo(STATE);
    }

    @Test
    void theStateIsAskedForOnlyWhenASaveIsDueOrWanted() throws InterruptedException {
        CheckpointFile store = store(4, FIT, Duration.ofHours(1));
        store.offer(() -> STATE);
        assertThat(folder).isEmptyDirectory();
        assertThat(store.saveSoon(Duration.ZERO)).isFalse();
        store.offer(() -> STATE);
        assertThat(folder).isNotEmptyDirectory();
    }

    @Test
    void theCheckpointOfAnotherFitIsRefusedWithTheDifference() {
        store(4, FIT, Duration.ZERO).offer(() -> STATE);
        assertRefused(Math.nextUp(4.0), FIT, "from other data");
        assertRefused(4, Provenance.of("cvi", SETTINGS, 2), "with seed 1, not 2");
        assertRefused(4, Provenance.of("gibbs", SETTINGS, 1), "with method cvi, not gibbs");
        assertRefused(4, Provenance.of("cvi", SETTINGS.with("noise", "sample"), 1), "setting noise view, not sample");
    }

    @Test
    void aLaterReleaseWithAFurtherSettingResumes() {
        store(4, FIT, Duration.ZERO).offer(() -> STATE);
        Provenance later = new Provenance("cvi", SETTINGS.with("further", 1), 1, "99.0", List.of(), List.of());
        assertThat(store(4, later, Duration.ZERO).resume()).isTrue();
    }

    @Test
    void aCutCheckpointIsRefused() throws IOException {
        store(4, FIT, Duration.ZERO).offer(() -> STATE);
        Path file = folder.resolve("checkpoint");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        assertRefused(4, FIT, "damaged");
    }

    private void assertRefused(double cell, Provenance fit, String reason) {
        assertThatThrownBy(store(cell, fit, Duration.ZERO)::resume)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(reason, "--resume");
    }

    private CheckpointFile store(double lastCell, Provenance fit, Duration interval) {
        Dataset data = Dataset.of(View.of("a", new double[][] {{1, Double.NaN}, {3, lastCell}}));
        return new CheckpointFile(folder.resolve("checkpoint"), () -> CheckpointFile.checksum(data), fit, interval);
    }
}
