package org.ngfa.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.TableWriter;

/** Views of the same samples, with known scores. Factor k loads on the features whose index is k modulo five. */
final class Planted {
    private final Random random;
    private final Matrix scores;

    Planted(int samples, long seed) {
        this.random = new Random(seed);
        this.scores = Matrix.generate(samples, 5, (n, k) -> random.nextGaussian());
    }

    double[] scores(int factor) {
        return scores.column(factor);
    }

    View view(String name, int features, int... factors) {
        double[] loadings = IntStream.range(0, features)
                .mapToDouble(d -> Arrays.stream(factors).anyMatch(k -> k == d % 5) ? 2 + random.nextDouble() : 0)
                .map(size -> random.nextBoolean() ? size : -size)
                .toArray();
        Matrix cells = Matrix.generate(
                scores.rows(), features, (n, d) -> d + loadings[d] * scores.get(n, d % 5) + random.nextGaussian());
        return View.of(name, names("s", scores.rows()), names(name + "-", features), cells.toArray());
    }

    /** A shared factor, and a private one in each view. */
    List<View> twoViews() {
        return List.of(view("genes", 30, 0, 1), view("lipids", 20, 0, 2));
    }

    static List<Path> write(Path folder, List<View> views) {
        return views.stream().map(view -> write(folder, view)).toList();
    }

    static Path write(Path folder, View view) {
        try {
            Path file = Files.createDirectories(folder).resolve(view.name() + ".csv");
            TableWriter.write(file, view);
            return file;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The view with these columns alone, each cell multiplied by {@code unit}. */
    static View columns(View view, double unit, int... kept) {
        Matrix cells = Matrix.generate(view.samples().size(), kept.length, (n, d) -> unit * view.get(n, kept[d]));
        List<String> names = Arrays.stream(kept).mapToObj(view.features()::get).toList();
        return View.of(view.name(), view.samples(), names, cells.toArray());
    }

    static int[] backwards(int count) {
        return IntStream.range(0, count).map(i -> count - 1 - i).toArray();
    }

    private static List<String> names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    }
}
