package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ngfa.core.Matrix;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.plugin.Figure;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** Loads every config in {@code configs/} against small made-up files in the layout that the manual describes. */
class ShippedConfigsTest {
    private static final Path CONFIGS = Path.of("../configs");
    private static final int SAMPLES = 10;

    private static Bench bench;

    @BeforeAll
    static void layOutData(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
        for (String set : List.of("hyman", "pollack")) {
            views(set, 4, "expression", "copy-number");
            bench.write(set + "/cancer-genes.txt", "f1\n");
            bench.write(set + "/published-auc.csv", "method,published_auc,auc_on_these_genes\nedira,0.6,0.59\n");
        }
        views("breast-tcga", 3, "mrna", "mirna", "protein");
        views("nutrimouse", 3, "gene", "lipid");
        views("cll", 3, "drugs");
        views("nci60", 3, "agilent", "hgu133", "hgu133p2", "hgu95");
        views("ibd", 3, "species", "metabolites");
        Map.of("breast-tcga", "subtype", "ibd", "ibd", "nci60", "tissue")
                .forEach((set, column) ->
                        bench.write(set + "/labels.csv", "sample," + column + "\n" + lines(n -> "class" + n % 2)));
        bench.write("cll/labels.csv", "sample,IGHV,TTT,treatedAfter\n" + lines(n -> n % 2 + "," + (n + 1) + ",1"));
        bench.write("cll/mutations.csv", "sample,IGHV,TP53\n" + lines(n -> n % 2 + "," + n % 3 / 2));
        views("miyawaki", 100, "fmri", "image");
        views("digits69", 784, "fmri", "image");
        bench.write("miyawaki/labels.csv", "sample,stimulus\n" + lines(n -> "figure" + n % 5));
        bench.write("digits69/labels.csv", "sample,split\n" + lines(n -> n < 8 ? "train" : "test"));
        bench.write("sets.gmt", DesignStudiesTest.sets());
        session("V1_raw_random.mat", "I", "R", 60);
        session("V1_mean_figure.mat", "I2", "R2", 12);
    }

    static List<Path> configs() throws IOException {
        try (Stream<Path> files = Files.list(CONFIGS)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("configs")
    void loads(Path config) {
        List<String> smaller = config.endsWith("workloads.yaml")
                ? List.of("datasets.wide.samples=5", "datasets.tall.samples=5")
                : config.endsWith("gene-sets.yaml")
                        ? List.of("variables.gmt=" + bench.folder.resolve("sets.gmt"))
                        : List.of();
        assertThat(bench.studies
                        .load(config, Optional.of(bench.folder), smaller, true)
                        .jobs())
                .isPositive();
    }

    @Test
    void thePapersFmriProtocolRunsOnFilesOfItsLayout() {
        Study study = bench.studies.load(
                CONFIGS.resolve("fmri-paper.yaml"),
                Optional.of(bench.folder),
                List.of("repeats=1", "settings.max-factors=4", "settings.max-iterations=200"),
                false);
        StudyResults results = bench.run(study, "fmri-paper", 1);
        assertThat(results.failures()).isEmpty();
        for (String method : List.of("cvi", "cvi-paper", "bcca", "ridge")) {
            assertThat(Bench.value(results, method, "mse"))
                    .as(method)
                    .isLessThan(Bench.value(results, "mean", "mse") / 3);
        }
        Matrix shown = ((Figure.Images) results.figures().get(0)).presented().get(0);
        assertThat(shown.row(0)).as("the top half is lit").containsOnly(1);
        assertThat(shown.row(9)).containsOnly(0);
    }

    /** Trials in columns: the top and the bottom half of an image are lit or dark, and each drives some voxels. */
    private static void session(String file, String images, String voxels, int trials) throws IOException {
        Random random = new Random(trials);
        var pixels = Mat5.newMatrix(100, trials);
        var responses = Mat5.newMatrix(20, trials);
        for (int t = 0; t < trials; t++) {
            int[] lit = {(t + 1) % 2, t / 2 % 2};
            for (int p = 0; p < 100; p++) {
                pixels.setDouble(p, t, lit[p % 10 / 5]);
                responses.setDouble(p % 20, t, 3 * lit[p % 2] + random.nextGaussian());
            }
        }
        try (MatFile mat = Mat5.newMatFile().addArray(images, pixels).addArray(voxels, responses)) {
            Mat5.writeToFile(mat, bench.folder.resolve("miyawaki").resolve(file).toFile());
        }
    }

    private static void views(String set, int width, String... names) {
        Random random = new Random(width);
        String header = IntStream.rangeClosed(1, width)
                .mapToObj(d -> "f" + d)
                .collect(Collectors.joining(",", "sample,", "\n"));
        for (String name : names) {
            bench.write(
                    set + "/" + name + ".csv",
                    header
                            + lines(n -> random.ints(width, 0, 99)
                                    .mapToObj(Integer::toString)
                                    .collect(Collectors.joining(","))));
        }
    }

    private static String lines(IntFunction<String> cells) {
        return IntStream.range(0, SAMPLES)
                .mapToObj(n -> "s" + n + "," + cells.apply(n) + "\n")
                .collect(Collectors.joining());
    }
}
