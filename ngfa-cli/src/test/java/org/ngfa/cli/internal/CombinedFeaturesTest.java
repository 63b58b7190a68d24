package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.Metadata;

/** Whatever features a fit combines, its numbers do not depend on how the data reach it. */
class CombinedFeaturesTest {
    /** Sums in another order differ in their last digits, which a fit amplifies. */
    private static final double ROUNDING = 1e-5;

    /** What must not matter. */
    enum Change {
        ORDER,
        UNITS,
        STORAGE,
        MODEL_FILE,
        COMMAND_LINE,
        FILE_FORMAT
    }

    @Provide
    Arbitrary<Scenario> scenarios() {
        return Combinators.combine(
                        Arbitraries.of("gaussian", "student", "binary", "poisson", "counts"),
                        Arbitraries.of("none", "log", "log1p", "log-normalise", "clr", "centre-samples", "logit"),
                        Arbitraries.subsetOf(Scenario.Extra.values()),
                        Arbitraries.integers().between(0, 99))
                .as(Scenario::new);
    }

    @Property(tries = 48, seed = "24", edgeCases = EdgeCasesMode.NONE)
    void theAnswerIsTheSame(@ForAll("scenarios") Scenario scenario, @ForAll Change change) throws IOException {
        Path folder = Files.createTempDirectory("ngfa-combined");
        try {
            List<View> views = scenario.views();
            Map<String, Double> expected = numbers(fit(scenario, views), scenario, views, 1);
            Map<String, Double> found = switch (change) {
                case ORDER -> numbers(fit(scenario, shuffled(views)), scenario, shuffled(views), 1);
                case UNITS -> numbers(fit(scenario, inOtherUnits(views)), scenario, inOtherUnits(views), 1000);
                case STORAGE -> numbers(fit(scenario, restored(views)), scenario, restored(views), 1);
                case MODEL_FILE -> numbers(throughFile(fit(scenario, views), folder), scenario, views, 1);
                case COMMAND_LINE -> numbers(run(scenario, Planted.write(folder, views), folder), scenario, views, 1);
                case FILE_FORMAT ->
                    numbers(
                            run(
                                    scenario,
                                    views.stream()
                                            .map(view -> transposedTsv(view, folder))
                                            .toList(),
                                    folder),
                            scenario,
                            views,
                            1);
            };
            assertThat(found.keySet()).isEqualTo(expected.keySet());
            expected.forEach((name, value) ->
                    assertThat(found.get(name)).as(name).isCloseTo(value, within(ROUNDING * (1 + Math.abs(value)))));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static FittedModel fit(Scenario scenario, List<View> views) {
        Dataset data = dataset(scenario, views);
        Preparation preparation = Preparation.learn(
                data,
                view -> Settings.defaults()
                        .with("transform", view.name().equals("raw") ? scenario.transform() : "none"));
        return preparation.keptIn(new Analysis(new Cvi())
                .fit(
                        preparation.apply(data),
                        scenario.settings(),
                        FitContext.defaults().withThreads(1)));
    }

    private static Dataset dataset(Scenario scenario, List<View> views) {
        List<List<String>> rows = scenario.metadata();
        return Dataset.of(views)
                .withAnnotations(
                        Metadata.of(rows.get(0), rows.subList(1, rows.size())).asAnnotations());
    }

    private static FittedModel run(Scenario scenario, List<?> files, Path folder) throws IOException {
        Path metadata = Files.write(
                folder.resolve("samples.csv"),
                scenario.metadata().stream().map(row -> String.join(",", row)).toList());
        List<String> settings = scenario.settings().asMap().entrySet().stream()
                .map(setting -> "--set=" + setting)
                .toList();
        Cli.run(
                        "fit",
                        files,
                        "--metadata",
                        metadata,
                        "--transform",
                        "raw=" + scenario.transform(),
                        settings,
                        "--out",
                        folder.resolve("out"))
                .succeeds();
        return ModelFile.read(folder.resolve("out/model.ngfa"));
    }

    private static FittedModel throughFile(FittedModel model, Path folder) {
        ModelFile.write(model, folder.resolve("model.ngfa"));
        return ModelFile.read(folder.resolve("model.ngfa"));
    }

    /** Every number that a user is given, by names. The first feature of view {@code plain} is divided by {@code unit}. */
    private static Map<String, Double> numbers(FittedModel model, Scenario scenario, List<View> views, double unit) {
        Map<String, Double> numbers = new TreeMap<>();
        Prediction prediction = model.predict(dataset(
                scenario,
                views.stream().filter(view -> !view.name().equals("plain")).toList()));
        for (int k = 0; k < model.factors(); k++) {
            numbers.put("stability " + k, FactorTrust.of(model).get(k).stability());
            for (int n = 0; n < model.samples().size(); n++) {
                numbers.put(
                        "score " + k + model.samples().get(n),
                        model.scores().mean().get(n, k));
            }
        }
        for (HeldOut view : HeldOut.of(model)) {
            numbers.put("r2 " + view.view(), view.beyondCovariates());
            numbers.put("imputed " + view.view(), view.imputed());
        }
        for (FittedView view : model.views()) {
            numbers.put("explained " + view.name(), view.totalVarianceExplained());
            for (int d = 0; d < view.features().size(); d++) {
                String feature = view.features().get(d);
                double[] values = ofFeature(model, prediction, view, d);
                IntStream.range(0, values.length)
                        .forEach(
                                i -> numbers.put(feature + " " + i, values[i] / (feature.equals("plain0") ? unit : 1)));
            }
        }
        numbers.values().removeIf(number -> number.isNaN());
        return numbers;
    }

    private static double[] ofFeature(FittedModel model, Prediction prediction, FittedView view, int feature) {
        int sample = prediction.samples().indexOf("s5");
        Stream<double[]> effects = Effects.of(model).stream()
                .flatMap(all -> Stream.of(
                        all.mean(view.name()).row(feature), all.sd(view.name()).row(feature)));
        double[] predicted = {
            prediction.mean(view.name(), sample, feature), prediction.standardDeviation(view.name(), sample, feature)
        };
        return Stream.concat(Stream.of(view.loadings().mean().row(feature), predicted), effects)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static List<View> shuffled(List<View> views) {
        return Stream.of(2, 0, 1)
                .map(views::get)
                .map(view -> view.selectSamples(Planted.backwards(view.samples().size()))
                        .selectFeatures(Planted.backwards(view.features().size())))
                .toList();
    }

    private static List<View> inOtherUnits(List<View> views) {
        View plain = views.get(2);
        Matrix values = Matrix.generate(
                plain.samples().size(), plain.features().size(), (n, d) -> (d == 0 ? 1000 : 1) * plain.get(n, d));
        return List.of(
                views.get(0),
                views.get(1),
                Scenario.stored(
                        View.of("plain", plain.samples(), plain.features(), values.toArray()), plain.isSparse()));
    }

    private static List<View> restored(List<View> views) {
        return views.stream()
                .map(view -> Scenario.stored(view, !view.isSparse()))
                .toList();
    }

    private static String transposedTsv(View view, Path folder) {
        Path file = folder.resolve(view.name() + ".tsv.gz");
        try (Writer out =
                new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8)) {
            out.write("feature\t" + String.join("\t", view.samples()) + "\r\n");
            for (int d = 0; d < view.features().size(); d++) {
                int feature = d;
                out.write(IntStream.range(0, view.samples().size())
                        .mapToObj(n -> Double.toString(view.get(n, feature)))
                        .collect(Collectors.joining("\t", view.features().get(d) + "\t", "\r\n")));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return file + "#samples-in=columns";
    }
}
