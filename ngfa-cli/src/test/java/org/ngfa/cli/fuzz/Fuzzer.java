package org.ngfa.cli.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What Jazzer calls. The script {@code .ci/fuzz} starts it, with the target's name and a folder to work in. */
public final class Fuzzer {
    private static FuzzTarget target = FuzzTarget.TEXT;
    private static Path folder = Path.of("");

    private Fuzzer() {}

    /** Takes the target and the folder, and puts the target's samples into the corpus there. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        target = FuzzTarget.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        folder = Files.createDirectories(Path.of(arguments[1], "files"));
        List<byte[]> samples = target.samples();
        for (int i = 0; i < samples.size(); i++) {
            Files.write(Path.of(arguments[1], "corpus", "sample-" + i), samples.get(i));
            // The first reading loads and instruments the classes, which would look like a hang.
            target.read(samples.get(i), folder);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        target.read(input, folder);
    }
}
