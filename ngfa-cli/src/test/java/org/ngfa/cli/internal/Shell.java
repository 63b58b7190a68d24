package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Starts processes from a folder, with some variables set, on the Java that runs the tests. */
record Shell(Path folder, Map<String, String> variables) {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Java's optimising compiler costs such short runs more than it saves. */
    static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    static Shell in(Path folder) {
        return new Shell(folder, Map.of("JAVA_HOME", System.getProperty("java.home"), "JAVA_OPTS", QUICK_START));
    }

    Shell with(String name, Object value) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(name, value.toString());
        return new Shell(folder, more);
    }

    Outcome run(Object... command) throws IOException, InterruptedException {
        return start(command).end();
    }

    Started start(Object... command) throws IOException {
        Path out = Files.createTempFile("ngfa", ".out");
        Path err = Files.createTempFile("ngfa", ".err");
        ProcessBuilder builder = new ProcessBuilder(Cli.words(command))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(variables);
        return new Started(builder.start(), out, err);
    }

    record Started(Process process, Path out, Path err) {
        void awaitFile(Path file) throws InterruptedException {
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!Files.exists(file)) {
                assertThat(process.isAlive() && System.nanoTime() < deadline)
                        .as(() -> "the process still runs and may yet write " + file + "\n" + Csv.text(err))
                        .isTrue();
                Thread.sleep(1);
            }
        }

        Outcome end() throws IOException, InterruptedException {
            try {
                assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .as("the process ends")
                        .isTrue();
                return new Outcome(process.exitValue(), Csv.text(out), Csv.text(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        }
    }
}
