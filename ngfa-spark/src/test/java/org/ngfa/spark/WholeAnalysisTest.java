package org.ngfa.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.cli.internal.CommandProcess;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.spark.internal.cluster.ForwardingMethod;
import org.ngfa.spark.internal.fit.SpreadLimits;

/** Each step of {@code ngfa fit} gives the embedded result on Spark, or is refused or reported by name. */
class WholeAnalysisTest {
    private static final String ROOMY = "driverEntries=100000";
    private static final String TIGHT = "driverEntries=100";

    @RegisterExtension
    final Printed said = new Printed();

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        SmallFiles.table(folder.resolve("b.csv"), 1);
        SmallFiles.table(folder.resolve("a.csv"), 2);
        SmallFiles.metadata(folder.resolve("samples.csv"));
        SmallFiles.counts(folder.resolve("rna"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@b.csv @a.csv",
                "@b.csv#transform=log @a.csv --top-features 9 --resamples 2",
                "@rna @a.csv --resamples 2",
                "@b.csv @a.csv --metadata @samples.csv --covariates age --groups batch --resamples 2",
                "@b.csv @a.csv --method gfa --resamples 2"
            })
    void dataThatFitTheDriverGiveTheVeryModelOfOneMachine(String arguments) {
        assertThat(CommandProcess.run(fit(arguments + " --out @local"))).isZero();
        assertThat(SparkMain.run(LocalSpark.cluster(ROOMY), fit(arguments + " --out @spark")))
                .isZero();

        assertThat(model("spark")).isEqualTo(model("local"));
        assertThat(FactorTrust.of(model("spark")).get(0).stability()).isBetween(0.5, 1.0);
    }

    @Test
    void partsThatExecutorsHaveReadGetTheWholeAnalysisToo() throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("b.csv"));
        Path parts = Files.createDirectory(folder.resolve("b"));
        Files.write(parts.resolve("0.csv"), lines.subList(0, 20));
        Files.write(
                parts.resolve("1.csv"),
                Stream.concat(lines.stream().limit(1), lines.stream().skip(20)).toList());

        assertThat(CommandProcess.run(fit("@b.csv @a.csv --out @local"))).isZero();
        assertThat(SparkMain.run(LocalSpark.cluster(ROOMY), fit("@b @a.csv --out @spark")))
                .isZero();

        for (String table : List.of("scores.csv", "factors.csv", "held-out.csv", "loadings/b.csv")) {
            assertThat(folder.resolve("spark/" + table)).hasSameTextualContentAs(folder.resolve("local/" + table));
        }
    }

    @Test
    void executorsMakeTheRefitsAndTheDriverThoseThatTheyRefuse() {
        for (Map.Entry<String, Integer> expected :
                Map.of("cvi", 2, "unknown-to-executors", 12).entrySet()) {
            AtomicInteger onDriver = new AtomicInteger();
            Method counting = new ForwardingMethod(new Cvi()) {
                @Override
                public String name() {
                    return expected.getKey();
                }

                @Override
                public FittedModel fit(Dataset data, Settings settings, FitContext context) {
                    onDriver.incrementAndGet();
                    return super.fit(data, settings, context);
                }
            };

            fitBy(counting, ROOMY, FitContext.defaults());

            assertThat(onDriver).hasValue(expected.getValue());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@rna#likelihood=gaussian @a.csv --metadata @samples.csv --covariates age,batch",
                "@rna @a.csv#likelihood=student"
            })
    void largerDataAreFittedAsTheNoticeSays(String arguments) {
        String views = arguments + " --max-iterations 6 --set search=false";
        String flags = "--resamples 0 --screen false --set sort=false";

        assertThat(CommandProcess.run(fit(views + " " + flags + " --out @local")))
                .isZero();
        assertThat(SparkMain.run(LocalSpark.cluster(TIGHT), fit(views + " --out @spark")))
                .isZero();

        assertThat(model("spark").diagnostics().warnings()).anyMatch(text -> text.contains(flags));
        assertThat(model("spark").provenance().settings())
                .isEqualTo(model("local").provenance().settings());
        assertThat(model("spark").scores().mean().column(0))
                .containsExactly(model("local").scores().mean().column(0), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"@b.csv @some.csv#samples-in=columns", "@rna @a.csv --metadata @samples.csv --covariates age"})
    void largerDataAreResampledAsOnOneMachine(String views) throws IOException {
        List<String[]> rows = Files.readAllLines(folder.resolve("a.csv")).stream()
                .limit(34)
                .map(line -> line.split(","))
                .toList();
        Files.write(
                folder.resolve("some.csv"),
                IntStream.rangeClosed(0, SmallFiles.FEATURES)
                        .mapToObj(d -> rows.stream().map(row -> row[d]).collect(Collectors.joining(",")))
                        .toList());
        String arguments = views + " --max-iterations 4 --set search=false --resamples 2";
        String flags = "--screen false --set sort=false";

        assertThat(CommandProcess.run(fit(arguments + " " + flags + " --out @local")))
                .isZero();
        assertThat(SparkMain.run(LocalSpark.cluster(TIGHT, "pieceBytes=2000"), fit(arguments + " --out @spark")))
                .isZero();

        assertThat(model("spark").diagnostics().warnings()).anyMatch(text -> text.contains("as with " + flags));
        assertThat(FactorTrust.refits(model("spark"))).isEqualTo(2);
        assertThat(trust("spark"))
                .hasSizeGreaterThan(2)
                .doesNotContain(Double.NaN)
                .containsExactly(trust("local"), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "@a.csv --resamples 3 --transform log|--transform log",
                "@a.csv#transform=log --top-features 5|--transform log or --top-features 5"
            })
    void whatLargerDataCannotHaveIsRefusedByName(String arguments, String named) {
        assertThat(SparkMain.run(LocalSpark.cluster(TIGHT), fit(arguments + " --out @spark")))
                .isEqualTo(2);

        assertThat(said.text()).contains("cannot be fitted with " + named + ".", "the driver takes 100.");
        assertThat(folder.resolve("spark")).doesNotExist();
    }

    @Test
    void wideDataGetStabilityUnlessItIsDeclined() throws IOException {
        Random random = new Random(1);
        int[] loadings = random.ints(126_000, -3, 4).toArray();
        List<String> lines =
                new ArrayList<>(List.of("id," + String.join(",", Spelling.numbered("f", loadings.length))));
        for (int n = 0; n < 40; n++) {
            double score = random.nextGaussian();
            lines.add(Arrays.stream(loadings)
                    .mapToObj(loading -> Long.toString(Math.round(10 * (loading * score + random.nextGaussian()))))
                    .collect(Collectors.joining(",", "s" + n + ",", "")));
        }
        Files.write(folder.resolve("wide.csv"), lines);
        String arguments = "@wide.csv --max-iterations 3 --set search=false";

        assertThat(SparkMain.run(LocalSpark.cluster(TIGHT), fit(arguments + " --out @spark")))
                .isZero();

        assertThat(FactorTrust.refits(model("spark"))).isEqualTo(5);
        assertThat(FactorTrust.of(model("spark")).get(0).stability()).isGreaterThan(0.95);
        Dataset outline = Dataset.of(View.of("wide", new double[40][loadings.length]));
        Settings declined = new Analysis(new Cvi()).resolve(Settings.defaults().with("resamples", 0));
        assertThat(SpreadLimits.hasRefits(outline, new Cvi(), declined, SampleSizes.whole(40)))
                .isFalse();
    }

    /** The transform and the top features are learned from the samples of the fit, so one machine's answer is close and not equal. */
    @Test
    void dataOfWhichOnlySomeSamplesAreFittedGetATransformTopFeaturesAndStability() {
        String arguments =
                "@b.csv#transform=log @a.csv --top-features 9 --set fit-samples=30 --set refit-samples=20 --resamples 3";

        assertThat(SparkMain.run(LocalSpark.cluster(TIGHT), fit(arguments + " --out @spark")))
                .isZero();
        assertThat(CommandProcess.run(fit(arguments + " --set sort=false --out @local")))
                .isZero();

        FittedModel spread = model("spark");
        assertThat(Preparation.of(spread).transform("b")).isEqualTo("log");
        assertThat(spread.views()).allMatch(view -> view.features().size() == 9);
        assertThat(spread.diagnostics().statistics()).containsEntry("fitted_samples", 30.0);
        assertThat(FactorTrust.refits(spread)).isEqualTo(3);
        assertThat(Arrays.stream(
                                FactorMatching.correlations(
                                        model("local").scores().mean(),
                                        spread.scores().mean())[0])
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.95);
    }

    @Test
    void soIsAMethodThatMakesNoPasses() {
        assertThatThrownBy(() -> fitBy(new ForwardingMethod(new Cvi()) {}, TIGHT, FitContext.defaults()))
                .hasMessageContaining("cannot be fitted with method 'cvi'");
    }

    @Test
    void aCheckpointIsResumedOnlyWithTheDataInTheSameOrder() {
        LastState ofExecutors = new LastState();
        LastState ofDriver = new LastState();
        FittedModel spread = fitBy(new Cvi(), TIGHT, FitContext.defaults().withCheckpoints(ofExecutors));
        fitBy(new Cvi(), ROOMY, FitContext.defaults().withCheckpoints(ofDriver));

        FittedModel resumed = fitBy(new Cvi(), ROOMY, FitContext.defaults().withCheckpoints(ofExecutors));

        assertThat(resumed.scores().mean().column(0))
                .containsExactly(spread.scores().mean().column(0), within(1e-8));
        assertThatThrownBy(() -> fitBy(new Cvi(), TIGHT, FitContext.defaults().withCheckpoints(ofDriver)))
                .hasMessageContaining("made with the data on the driver");
    }

    private FittedModel fitBy(Method method, String room, FitContext context) {
        List<ViewSource> views = List.of(ViewSource.of(folder.resolve("b.csv")));
        FitBackend.Job job = new SparkFits(LocalSpark.cluster(room), List.of())
                .read(
                        views,
                        ReadOptions.defaults(),
                        method,
                        new Analysis(method).resolve(Settings.defaults().with("max-factors", 3)));
        return job.fitter().fit(job.input().data(), context, new Analysis.Listener() {});
    }

    private double[] trust(String out) {
        return DoubleStream.concat(
                        FactorTrust.of(model(out)).stream().mapToDouble(FactorTrust::stability),
                        HeldOut.of(model(out)).stream().mapToDouble(HeldOut::fromOthers))
                .toArray();
    }

    private FittedModel model(String out) {
        return ModelFile.read(folder.resolve(out).resolve("model.ngfa"));
    }

    /** An {@code @} stands for the test's folder. */
    private String[] fit(String arguments) {
        return Stream.of(("fit --max-factors 3 --threads 1 " + arguments).split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
    }

    private static final class LastState implements Checkpoints {
        private Optional<byte[]> last = Optional.empty();

        @Override
        public Optional<byte[]> saved() {
            return last;
        }

        @Override
        public void offer(Supplier<byte[]> state) {
            last = Optional.of(state.get());
        }
    }
}
