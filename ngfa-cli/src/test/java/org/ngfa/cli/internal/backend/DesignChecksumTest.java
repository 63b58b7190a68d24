package org.ngfa.cli.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Annotations;
import org.ngfa.core.Settings;

class DesignChecksumTest {
    private static final List<String> SAMPLES = List.of("a", "b");
    private static final Annotations KNOWN = Annotations.NONE.withLabels("batch", Map.of("a", "x", "b", "y"));

    @Test
    void followsTheColumnsInUseAlone() {
        Settings settings = Settings.defaults().with("covariates", "batch:label");
        String before = DesignChecksum.of(settings, KNOWN, SAMPLES);
        assertThat(DesignChecksum.of(settings, KNOWN.withLabels("note", Map.of("a", "z")), SAMPLES))
                .isEqualTo(before);
        assertThat(DesignChecksum.of(settings, KNOWN.withLabels("batch", Map.of("a", "y", "b", "x")), SAMPLES))
                .isNotEqualTo(before);
        assertThat(DesignChecksum.of(Settings.defaults().with("noise", "batch"), KNOWN, SAMPLES))
                .isEmpty();
    }

    @Test
    void followsTheSets(@TempDir Path folder) throws IOException {
        Path sets = Files.writeString(folder.resolve("sets.gmt"), "one\t\tf1\tf2\n");
        Settings settings = Settings.defaults().with("informed-by", sets);
        String before = DesignChecksum.of(settings, KNOWN, SAMPLES);
        Files.writeString(sets, "one\t\tf1\tf3\n");
        assertThat(DesignChecksum.of(settings, KNOWN, SAMPLES)).isNotEqualTo(before);
    }
}
