package org.ngfa.experiments.internal.external;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.experiments.internal.data.NamedRows;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.internal.files.Folders;
import org.ngfa.io.table.internal.TableWriter;

/** The files of one fit by an external program, in a temporary folder that closing removes. */
final class Exchange implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("ngfa-external").toAbsolutePath();
    private final Dataset data;
    private final List<String> names;

    Exchange(Dataset data) throws IOException {
        this.data = data;
        names = FileNames.of(data.views().stream().map(View::name).toList());
    }

    Path input() {
        return folder.resolve("input");
    }

    Path output() {
        return folder.resolve("output");
    }

    Path log() {
        return folder.resolve("log");
    }

    /** Writes the views, each with all samples in one order, and the settings with a row for each view's name. */
    void write(Map<String, String> settings) throws IOException {
        Path views = Files.createDirectories(input().resolve("views"));
        for (String part : List.of("loadings", "loading-variances", "noise")) {
            Files.createDirectories(output().resolve(part));
        }
        try (OutputStream out = Files.newOutputStream(input().resolve("settings.csv"))) {
            TableWriter.write(out, List.of("key", "value"), table -> {
                for (Map.Entry<String, String> setting : settings.entrySet()) {
                    table.text(setting.getKey()).text(setting.getValue()).endRow();
                }
                for (String name : names) {
                    table.text("view").text(name).endRow();
                }
            });
        }
        for (int m = 0; m < names.size(); m++) {
            int view = m;
            TableWriter.write(
                    views.resolve(names.get(m) + ".csv"),
                    "sample",
                    data.samples(),
                    data.views().get(m).features(),
                    (n, d) -> data.get(view, n, d));
        }
    }

    Matrix scores() throws IOException {
        return table("scores.csv", "sample", data.samples());
    }

    /** A row for each of these features, and as many columns as there are factors. */
    Matrix loadings(int view, List<String> features, int factors) throws IOException {
        return byFactor("loadings/" + names.get(view) + ".csv", features, factors);
    }

    /** The posterior variances of those loadings; 0 if the program gave none. */
    Matrix loadingVariances(int view, List<String> features, int factors) throws IOException {
        String file = "loading-variances/" + names.get(view) + ".csv";
        if (!Files.exists(output().resolve(file))) {
            return Matrix.generate(features.size(), factors, (d, k) -> 0);
        }
        Matrix variances = byFactor(file, features, factors);
        if (Stream.of(variances.toArray()).flatMapToDouble(Arrays::stream).anyMatch(variance -> variance < 0)) {
            throw new InputException("The program's '" + file + "' has a variance below 0.");
        }
        return variances;
    }

    /** The noise variances of these features, if the program gave any. */
    Optional<double[]> noise(int view, List<String> features) throws IOException {
        String file = "noise/" + names.get(view) + ".csv";
        if (!Files.exists(output().resolve(file))) {
            return Optional.empty();
        }
        Matrix noise = table(file, "feature", features);
        if (noise.columns() != 1 || Stream.of(noise.toArray()).anyMatch(row -> row[0] <= 0)) {
            throw new InputException("The program's '" + file + "' must have one column of variances above 0.");
        }
        return Optional.of(noise.column(0));
    }

    @Override
    public void close() throws IOException {
        Folders.deleteTree(folder);
    }

    private Matrix byFactor(String file, List<String> features, int factors) throws IOException {
        Matrix table = table(file, "feature", features);
        if (table.columns() != factors) {
            throw new InputException("The program's '" + file + "' has " + table.columns()
                    + " columns of numbers, but its 'scores.csv' has " + factors + ".");
        }
        return table;
    }

    private Matrix table(String name, String kind, List<String> rows) throws IOException {
        Path file = output().resolve(name);
        if (!Files.isRegularFile(file)) {
            throw new InputException("The program wrote no '" + name + "' in its output folder.");
        }
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            if (lines.findFirst().filter(header -> header.matches("\"?\\w*\"?")).isPresent()) {
                return Matrix.generate(rows.size(), 0, (row, k) -> 0);
            }
        }
        try {
            return NamedRows.read(file, kind, rows);
        } catch (InputException refused) {
            String message = String.valueOf(refused.getMessage()).replace(file.toString(), name);
            throw new InputException("The program's output cannot be used. " + message, refused);
        }
    }
}
