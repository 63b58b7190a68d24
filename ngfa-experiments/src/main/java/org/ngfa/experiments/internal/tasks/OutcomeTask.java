package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.analysis.outcome.BlockRidge;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.core.internal.analysis.outcome.OutcomeInputs;
import org.ngfa.core.internal.analysis.outcome.OutcomePredictor;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.analysis.outcome.Validation;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Metric.Better;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/**
 * Predicts a column of the labels for held-out samples, with the predictor of {@code ngfa fit --outcome} on each method's factors. Its
 * reference is the same ridge regression on all standardised features.
 */
public final class OutcomeTask extends NamedTask {
    private static final String COLUMN = "column";
    private static final String EVENT = "event";
    private static final Setting<Integer> FOLDS = Setting.count("folds", 5, 2, "Folds");

    /** Directions whose squared length is below this share of the longest are rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The main measure: the AUC of a label, the R² of a number, or the concordance of a time. */
    record Performance(double value) {}

    /** What was predicted for a sample when it was held out. */
    private record Judged(String sample, int fold, Series predicted) {}

    public OutcomeTask() {
        super("outcome", List.of(COLUMN, EVENT, FOLDS.key()), Set.of(Performance.class), "ridge");
    }

    static Metric<Performance> metric() {
        return new Metric<>(
                "outcome",
                "Held-out AUC of a label, R² of a number or concordance of a time",
                Better.HIGHER,
                Performance.class,
                Performance::value);
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        Metadata labels = data.labels()
                .orElseThrow(() -> options.refusal("name", "Task 'outcome' needs the data set's 'labels'."));
        List<String> columns =
                labels.columns().stream().map(MetadataColumn::name).toList();
        String column = options.choice(COLUMN, COLUMN, columns);
        List<CensoredTime> times = options.has(EVENT)
                ? List.of(new CensoredTime(column, options.choice(EVENT, COLUMN, columns)))
                : List.of();
        Function<StudyData, Target> target = own -> Target.of(
                column,
                times,
                own.dataset().samples(),
                own.labels().orElseThrow().asAnnotations());
        int folds = options.get(FOLDS);
        try {
            if (target.apply(data).known().length < 2 * folds) {
                throw new InputException("Too few samples have a value for " + folds + " folds.");
            }
        } catch (InputException unusable) {
            throw options.refusal(COLUMN, String.valueOf(unusable.getMessage()));
        }
        return trial -> crossValidate(trial, target.apply(trial.data()), folds);
    }

    private static void crossValidate(Trial trial, Target target, int folds) {
        Dataset all = trial.data().dataset();
        List<String> known = new ArrayList<>(
                Arrays.stream(target.known()).mapToObj(all.samples()::get).toList());
        Collections.shuffle(known, new Random(trial.sharedSeed()));
        Function<List<String>, Target> truth = samples -> target.select(NameMatch.places(samples, all.samples()));
        Map<List<String>, List<Judged>> byFold = new LinkedHashMap<>();
        for (int fold = 0; fold < folds; fold++) {
            Set<String> held = IntStream.iterate(fold, i -> i < known.size(), i -> i + folds)
                    .mapToObj(known::get)
                    .collect(Collectors.toSet());
            Dataset training = Samples.select(
                    all,
                    all.samples().stream()
                            .filter(sample -> !held.contains(sample))
                            .toList());
            Preprocessor preprocessor = trial.preprocessor(training);
            Dataset test = preprocessor.apply(Samples.select(
                    all, all.samples().stream().filter(held::contains).toList()));
            IntFunction<double[]> linear = trial.reference().isPresent()
                    ? byAllFeatures(preprocessor.apply(training), truth.apply(training.samples()), test)
                    : byFactors(trial, preprocessor.apply(training), truth.apply(training.samples()), test);
            int number = fold;
            byFold.put(
                    test.samples(),
                    IntStream.range(0, test.samples().size())
                            .mapToObj(n -> new Judged(
                                    test.samples().get(n),
                                    number,
                                    Series.of(Validation.predictions(target.kind(), linear.apply(n)))))
                            .toList());
        }
        trial.submitByFold(
                byFold, some -> performance(some.stream().flatMap(List::stream).toList(), truth));
    }

    private static Performance performance(List<Judged> judged, Function<List<String>, Target> truth) {
        List<String> samples = judged.stream().map(Judged::sample).toList();
        Matrix predicted = Matrix.of(
                judged.stream().map(sample -> sample.predicted().toArray()).toArray(double[][]::new));
        return new Performance(new Validation(
                        truth.apply(samples),
                        predicted,
                        judged.stream().mapToInt(Judged::fold).toArray(),
                        samples)
                .measures()
                .get(0)
                .value());
    }

    private static IntFunction<double[]> byFactors(Trial trial, Dataset training, Target truth, Dataset test) {
        FittedModel model = trial.fit(training);
        Function<Dataset, OutcomeInputs> inputs = data -> new OutcomeInputs(model, data, trial.predict(model, data));
        OutcomePredictor predictor = OutcomePredictor.learn(inputs.apply(training), training, truth);
        OutcomeInputs held = inputs.apply(test);
        return n -> predictor.linear(held, n);
    }

    /** The weights of a ridge regression lie in the span of the training samples, so their coordinates in it serve for all features. */
    private static IntFunction<double[]> byAllFeatures(Dataset training, Target truth, Dataset test) {
        int[] known = truth.known();
        List<String> samples =
                Arrays.stream(known).mapToObj(training.samples()::get).toList();
        double[][] features =
                RidgeReference.standardised(training, samples, training).toArray();
        SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(RowMatrices.symmetricProduct(features, features));
        double[] squares = spectrum.values();
        int rank = Vectors.where(squares.length, k -> squares[k] > NEGLIGIBLE * squares[0]).length;
        double[][] basis = RowMatrices.times(
                Matrix.generate(rank, squares.length, (k, n) -> spectrum.vectors()[n][k] / Math.sqrt(squares[k]))
                        .toArray(),
                features);
        UnaryOperator<double[]> coordinates = row -> Arrays.stream(basis)
                .mapToDouble(direction -> Vectors.dot(direction, row))
                .toArray();
        BlockRidge ridge = BlockRidge.of(
                truth.select(known), Arrays.stream(features).map(coordinates).toArray(double[][]::new), rank);
        Matrix held = RidgeReference.standardised(test, test.samples(), training);
        return n -> ridge.linear(coordinates.apply(held.row(n)));
    }
}
