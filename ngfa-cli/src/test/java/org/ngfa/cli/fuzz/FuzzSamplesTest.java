package org.ngfa.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays what the fuzzer starts from and what it has found, so that any exception but a refusal fails the build. */
class FuzzSamplesTest {
    @ParameterizedTest
    @EnumSource(FuzzTarget.class)
    void eachIsReadOrRefused(FuzzTarget target, @TempDir Path folder) throws IOException {
        int accepted = 0;
        for (byte[] sample : target.samples()) {
            accepted += target.read(sample, folder) ? 1 : 0;
        }
        assertThat(accepted).as("samples that get through the reader").isPositive();
    }
}
