package org.ngfa.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;

/** A result table, read with none of the product's code. */
record Csv(List<String> header, List<String> rows, Matrix cells) {
    static Csv read(Path file) {
        List<String[]> lines = text(file).lines().map(line -> line.split(",")).toList();
        List<String[]> body = lines.subList(1, lines.size());
        return new Csv(
                List.of(lines.get(0)),
                body.stream().map(line -> line[0]).toList(),
                Matrix.generate(
                        body.size(), lines.get(0).length - 1, (i, j) -> Double.parseDouble(body.get(i)[j + 1])));
    }

    double[] row(String name) {
        return cells.row(rows.indexOf(name));
    }

    double mean() {
        return Arrays.stream(cells.toArray())
                .flatMapToDouble(Arrays::stream)
                .average()
                .orElseThrow();
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Every visible file of a folder of results, less the one figure that differs from run to run. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString().replace('\\', '/');
                if (name.matches("[^.].*\\.(csv|json|html)")) {
                    contents.put(name, text(file).replaceAll("\"(fit|resample)_seconds\".*", ""));
                } else if (!name.startsWith(".")) {
                    contents.put(name, HexFormat.of().formatHex(Files.readAllBytes(file)));
                }
            }
        }
        return contents;
    }
}
