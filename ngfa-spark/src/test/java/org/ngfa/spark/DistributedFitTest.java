package org.ngfa.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.engine.MeanField;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.engine.Recipe;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.recipe.Start;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.read.ClusterViews;

class DistributedFitTest {
    private static final Settings SETTINGS = Settings.defaults().with("max-factors", 5);
    private static final Settings BRIEF =
            SETTINGS.with("max-iterations", 6).with("start", "random").with("search", false);
    private static final String SMALLEST_SHARDS = "shardCells=1";

    @TempDir
    Path folder;

    @Test
    void tallViewsWithGapsAndAbsentSamplesGiveTheEmbeddedFit() throws IOException {
        double[][] first = simulate(1100, 24, 0.1, 1);
        double[][] second = simulate(900, 12, 0, 2);
        for (int n = 0; n < first.length; n++) {
            first[n][3] = n % 2 == 0 ? 7 : Double.NaN;
            first[n][9] = Double.NaN;
            first[n][11] += 1e5;
        }
        Arrays.fill(first[5], Double.NaN);
        Arrays.fill(first[600], Double.NaN);
        first[600][3] = 7;
        Arrays.fill(second[17], 2);
        List<ViewSource> views = List.of(write("first", first, false, false), write("second", second, true, false));

        FittedModel model =
                distributed(new Cvi(), SETTINGS, views, FitContext.defaults(), SMALLEST_SHARDS, "pieceBytes=200000");

        assertThat(model.scores().mean().columns()).isGreaterThanOrEqualTo(3);
        assertThat(model.diagnostics().converged()).isTrue();
        assertThat(model.diagnostics().warnings()).hasSizeGreaterThanOrEqualTo(4);
        assertAgree(model, embedded(new Cvi(), SETTINGS, views));
    }

    @Test
    void aWideViewWithItsSamplesInColumnsGivesTheEmbeddedFit() throws IOException {
        double[][] wide = simulate(30, 1200, 0, 3);
        Arrays.stream(wide).forEach(row -> row[100] = 0);
        List<ViewSource> views = List.of(write("wide", wide, false, true));
        Settings settings = SETTINGS.with("scale", "feature").with("noise", "sample");

        FittedModel model = distributed(
                new MeanField(), settings, views, FitContext.defaults(), SMALLEST_SHARDS, "pieceBytes=300000");

        assertThat(model.scores().mean().columns()).isPositive();
        assertAgree(model, embedded(new MeanField(), settings, views));
    }

    @Test
    void sumsAreTheSameBitsOnTheClusterInBatchesAndOnTheDriver() throws IOException {
        List<ViewSource> views = List.of(write("square", simulate(530, 520, 0.05, 4), false, false));
        Settings settings = BRIEF.with("max-iterations", 2);
        String pieces = "pieceBytes=2000000";

        FittedModel direct = distributed(new Cvi(), settings, views, FitContext.defaults(), SMALLEST_SHARDS, pieces);
        FittedModel shuffled = distributed(
                new Cvi(),
                settings,
                views,
                FitContext.defaults(),
                SMALLEST_SHARDS,
                pieces,
                "directBytes=1",
                "batchBytes=150000");

        assertThat(shuffled).isEqualTo(direct);
        assertAgree(direct, embedded(new Cvi(), settings, views));
    }

    @Test
    void chainsThatMakeTheirPassesAtOnceGiveTheEmbeddedDraws() throws IOException {
        List<ViewSource> views = List.of(write("view", simulate(600, 10, 0.1, 6), false, false));
        Settings settings = SETTINGS.with("start", "random")
                .with("chains", 2)
                .with("max-iterations", 12)
                .with("thinning", 1);

        FittedModel model =
                distributed(new Gibbs(), settings, views, FitContext.defaults().withThreads(2), SMALLEST_SHARDS);

        assertAgree(
                model.scores().mean(),
                embedded(new Gibbs(), settings, views).scores().mean());
        assertThat(model.scores().mean().columns()).isPositive();
    }

    @Test
    void countsAndBinaryValuesInSeveralShardsGiveTheEmbeddedFitAndDraws() throws IOException {
        double[][] counts = simulate(530, 520, 0.02, 7);
        double[][] binary = simulate(500, 10, 0.1, 8);
        Arrays.stream(counts).forEach(row -> Arrays.setAll(row, d -> Math.floor(Math.exp(row[d] / 2 - 1))));
        Arrays.stream(binary).forEach(row -> Arrays.setAll(row, d -> Math.max(Math.signum(row[d]), 0)));
        List<ViewSource> views = List.of(write("counts", counts, false, true), write("binary", binary, true, false));
        Settings settings =
                SETTINGS.with("likelihood", "auto").with("start", "random").with("max-factors", 3);

        for (Map.Entry<Method, Settings> fit : List.<Map.Entry<Method, Settings>>of(
                Map.entry(new Cvi(), settings.with("search", false).with("max-iterations", 3)),
                Map.entry(
                        new Gibbs(),
                        settings.with("chains", 1).with("thinning", 1).with("max-iterations", 4)))) {
            FittedModel model =
                    distributed(fit.getKey(), fit.getValue(), views, FitContext.defaults(), SMALLEST_SHARDS);
            FittedModel expected = embedded(fit.getKey(), fit.getValue(), views);

            assertThat(List.of(model.likelihood("counts"), model.likelihood("binary")))
                    .containsExactly("counts", "binary");
            assertThat(model.factors()).isPositive();
            assertAgree(model.scores().mean(), expected.scores().mean());
            assertAgree(
                    model.view("counts").loadings().mean(),
                    expected.view("counts").loadings().mean());
        }
    }

    /** The limits are found across shards. The start is made of a subset's sums, whose samples lie in several shards. */
    @Test
    void aCensoredViewAndASubsetOfItsSamplesGiveTheEmbeddedFit() throws IOException {
        double[][] values = simulate(530, 520, 0, 9);
        Arrays.stream(values).forEach(row -> Arrays.setAll(row, d -> row[d] < -1 ? Double.NaN : row[d]));
        List<ViewSource> views = List.of(write("view", values, false, false));
        Method method = Recipe.cvi().withStart(new TowardsASubset("subset")).with(Parts.builtIn());
        Settings settings =
                SETTINGS.with("likelihood", "censored").with("search", false).with("max-iterations", 2);

        FittedModel model = distributed(method, settings, views, FitContext.defaults(), SMALLEST_SHARDS);

        assertThat(model.factors()).isEqualTo(1);
        assertAgree(
                model.scores().mean(),
                embedded(method, settings, views).scores().mean());
    }

    private record TowardsASubset(String name) implements Start {
        @Override
        public Matrix scores(Passes data, int most, RandomGenerator random) {
            Operand weights = Operand.of(new double[] {1, -2, 3}, 1, Operand.Wanted.PRODUCTS);
            double[] direction =
                    joined(data.select(525, 3, 300).forFeatures(List.of(weights), TowardsASubset::products));
            double[] scores = StatUtils.normalize(joined(data.forSamples(
                    List.of(Operand.of(direction, 1, Operand.Wanted.PRODUCTS)), strips -> products(strips.get(0)))));
            return Matrix.generate(scores.length, 1, (n, k) -> scores[n]);
        }

        private static double[] products(Strip strip) {
            return IntStream.range(strip.from(), strip.to())
                    .mapToDouble(line -> strip.product(line, 0))
                    .toArray();
        }

        private static double[] joined(List<double[]> parts) {
            return parts.stream().flatMapToDouble(Arrays::stream).toArray();
        }
    }

    @Test
    void theFirstValueThatALikelihoodForbidsIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("view.csv"), "sample,a,b\nx,1,2\ny,3,-4\nz,0.5,1\n");
        Settings settings = BRIEF.with("likelihood", "poisson");

        assertThatThrownBy(() -> distributed(new Cvi(), settings, List.of(ViewSource.of(file)), FitContext.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("sample 'y' has -4 at feature 'b'");
    }

    @Test
    void tilesThatAreLostInMidFitAreRebuiltAndTheLineageDoesNotGrow() throws IOException {
        List<ViewSource> views = List.of(write("view", simulate(600, 10, 0.1, 5), false, false));
        List<String> lineages = new ArrayList<>();
        FitContext forgetful = FitContext.defaults().withProgress(point -> {
            JavaRDD<?> tiles = cachedTiles();
            lineages.add(tiles.toDebugString().replaceAll("CachedPartitions.*", ""));
            if (point.iteration() == 3) {
                tiles.unpersist(true);
                tiles.rdd().cleanShuffleDependencies(true);
                tiles.cache();
            }
        });

        FittedModel model = distributed(new Cvi(), BRIEF, views, forgetful, SMALLEST_SHARDS);

        assertThat(model).isEqualTo(distributed(new Cvi(), BRIEF, views, FitContext.defaults(), SMALLEST_SHARDS));
        assertThat(lineages).hasSizeGreaterThan(4);
        assertThat(lineages.get(lineages.size() - 1).split("RDD\\["))
                .hasSameSizeAs(lineages.get(0).split("RDD\\["));
    }

    @Test
    void aFileThatChangesBeforeItIsReadAgainStopsTheFit() throws IOException {
        Path file = Files.writeString(folder.resolve("view.csv"), "sample,a,b\nx,1.5,2\ny,3,4\n");
        Cluster cluster = LocalSpark.cluster();
        ClusterViews read = LocalSpark.read(cluster, ReadOptions.defaults(), file.toString());
        cluster.context().getPersistentRDDs().values().forEach(rdd -> rdd.unpersist(true));
        Files.writeString(file, "sample,a,b\nx,1.5,2\ny,3,5\n");

        assertThatThrownBy(() -> cluster.run(() -> read.gathered()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("view.csv changed while it was in use");
    }

    private static JavaRDD<?> cachedTiles() {
        return LocalSpark.cluster().context().getPersistentRDDs().values().stream()
                .filter(rdd -> "ngfa tiles".equals(rdd.name()))
                .max(Comparator.comparingInt(JavaRDD::id))
                .orElseThrow();
    }

    private static FittedModel distributed(
            Method method, Settings settings, List<ViewSource> views, FitContext context, String... tuning) {
        ReadOptions options = ReadOptions.defaults();
        FitBackend.Job job = new SparkFits(LocalSpark.cluster(tuning), List.of())
                .read(views, options, method, new Analysis(method).resolve(settings));
        return job.fitter().fit(job.input().data(), context, new Analysis.Listener() {});
    }

    private static FittedModel embedded(Method method, Settings settings, List<ViewSource> views) {
        return new Analysis(method)
                .fit(
                        ViewReader.read(views, ReadOptions.defaults()).dataset(),
                        settings.with("resamples", 0).with("screen", false).with("sort", false));
    }

    private static void assertAgree(FittedModel actual, FittedModel expected) {
        assertThat(actual.samples()).isEqualTo(expected.samples());
        assertThat(actual.diagnostics().warnings())
                .isEqualTo(expected.diagnostics().warnings());
        assertThat(actual.diagnostics().iterations())
                .isEqualTo(expected.diagnostics().iterations());
        assertThat(actual.diagnostics().objective() / expected.diagnostics().objective())
                .isCloseTo(1, within(1e-10));
        assertAgree(actual.scores().mean(), expected.scores().mean());
        assertAgree(actual.scores().variance(), expected.scores().variance());
        for (int m = 0; m < expected.views().size(); m++) {
            FittedView view = actual.views().get(m);
            FittedView other = expected.views().get(m);
            assertThat(view.observedCells()).isEqualTo(other.observedCells());
            assertAgree(view.loadings().mean(), other.loadings().mean());
            assertAgree(view.inclusion(), other.inclusion());
            assertAgree(view.centres().toArray(), other.centres().toArray());
            assertAgree(
                    view.noise().featureVariances().toArray(),
                    other.noise().featureVariances().toArray());
            assertAgree(
                    view.varianceExplained().toArray(),
                    other.varianceExplained().toArray());
        }
    }

    private static void assertAgree(Matrix actual, Matrix expected) {
        assertThat(actual.columns()).isEqualTo(expected.columns());
        IntStream.range(0, expected.columns()).forEach(k -> assertAgree(actual.column(k), expected.column(k)));
    }

    private static void assertAgree(double[] actual, double[] expected) {
        assertThat(actual).containsExactly(expected, within(1e-8));
    }

    /** Three sparse factors, whose scores all views share. */
    private static double[][] simulate(int samples, int features, double missing, long seed) {
        Random scores = new Random(0);
        Random random = new Random(seed);
        double[] loadings = random.doubles(3L * features)
                .map(u -> u < 0.5 ? 0 : 1.5 * random.nextGaussian())
                .toArray();
        double[][] rows = new double[samples][features];
        for (double[] row : rows) {
            double[] z = {scores.nextGaussian(), scores.nextGaussian(), scores.nextGaussian()};
            Arrays.setAll(
                    row,
                    d -> random.nextDouble() < missing
                            ? Double.NaN
                            : z[0] * loadings[3 * d]
                                    + z[1] * loadings[3 * d + 1]
                                    + z[2] * loadings[3 * d + 2]
                                    + random.nextGaussian());
        }
        return rows;
    }

    private ViewSource write(String name, double[][] rows, boolean reversed, boolean turned) throws IOException {
        int lines = turned ? rows[0].length : rows.length;
        int columns = turned ? rows.length : rows[0].length;
        StringBuilder text = new StringBuilder("id");
        IntStream.range(0, columns)
                .forEach(column -> text.append(turned ? ",s" : ",f").append(column));
        for (int i = 0; i < lines; i++) {
            int line = reversed ? lines - 1 - i : i;
            text.append(turned ? "\nf" : "\ns").append(line);
            for (int column = 0; column < columns; column++) {
                text.append(',').append((float) (turned ? rows[column][line] : rows[line][column]));
            }
        }
        Path file = Files.writeString(folder.resolve(name + ".csv"), text);
        return ViewSource.parse(file + (turned ? "#samples-in=columns" : ""));
    }
}
