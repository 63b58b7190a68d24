package org.ngfa.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small inputs with one factor, which is a difference between odd and even samples. */
final class SmallFiles {
    static final int SAMPLES = 40;
    static final int FEATURES = 12;

    private SmallFiles() {}

    /** Positive numbers, with the samples out of the order of their names. */
    static Path table(Path file, long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("sample");
        IntStream.range(0, FEATURES).forEach(d -> text.append(",f").append(d));
        for (int n = 0; n < SAMPLES; n++) {
            text.append("\ns").append(n);
            for (int d = 0; d < FEATURES; d++) {
                text.append(',').append((float) (10 + (d < 7 ? 3 * (n % 2) : 0) + random.nextGaussian()));
            }
        }
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    static Path metadata(Path file) throws IOException {
        return Files.writeString(
                file,
                IntStream.range(0, SAMPLES)
                        .mapToObj(n -> "s" + n + ",b" + n % 3 + "," + (20 + 0.7 * (n * 7 % 11)))
                        .collect(Collectors.joining("\n", "sample,batch,age\n", "\n")));
    }

    /** Sparse counts, as Cell Ranger writes them. */
    static Path counts(Path folder) throws IOException {
        Random random = new Random(7);
        StringBuilder entries = new StringBuilder();
        int stored = 0;
        for (int n = 0; n < SAMPLES; n++) {
            for (int d = 0; d < FEATURES; d++) {
                int count = (int) (-Math.log(random.nextDouble()) * (d < 6 && n % 2 == 0 ? 12 : 2));
                if (count > 0) {
                    entries.append(d + 1 + " " + (n + 1) + " " + count + "\n");
                    stored++;
                }
            }
        }
        Files.createDirectories(folder);
        Files.write(
                folder.resolve("barcodes.tsv"),
                IntStream.range(0, SAMPLES).mapToObj(n -> "s" + n).toList());
        Files.write(
                folder.resolve("genes.tsv"),
                IntStream.range(0, FEATURES).mapToObj(d -> "id" + d + "\tg" + d).toList());
        Files.writeString(
                folder.resolve("matrix.mtx"),
                "%%MatrixMarket matrix coordinate integer general\n" + FEATURES + " " + SAMPLES + " " + stored + "\n"
                        + entries);
        return folder;
    }
}
