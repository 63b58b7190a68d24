package org.ngfa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs a script of {@code src/test/python} with the packages that {@code .ci/run} installs and names. */
public final class PythonScript {
    private PythonScript() {}

    /** Fails the test if the script fails, and skips it if {@code NGFA_TEST_TOOLS} is not set. */
    public static void run(String script, Path folder) throws IOException, InterruptedException {
        String tools = System.getenv("NGFA_TEST_TOOLS");
        if (tools == null) {
            String notice = "The tests with anndata, mudata, scanpy and mofax need NGFA_TEST_TOOLS; see .ci/run";
            System.err.println(notice + ". They are skipped.");
            abort(notice);
        }
        Process python = new ProcessBuilder(tools + "/bin/python", "src/test/python/" + script, folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(python.waitFor()).as(output).isZero();
    }
}
