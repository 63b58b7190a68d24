package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;

/**
 * Fits all samples without their labels, and asks how well the leading factors tell the labels apart. The classifier is
 * ridge regression on the classes' indicators, cross-validated.
 */
public final class LabelTask extends NamedTask {
    private static final String COLUMN = "column";
    private static final Setting<Integer> FACTORS = Setting.count("factors", 15, 1, "Leading factors that are used");
    private static final int FOLDS = 5;

    /** How many labelled samples were held out, and how many of them were classified correctly. */
    record Accuracy(double hits, int samples) {
        static Accuracy pooled(List<Accuracy> folds) {
            return new Accuracy(
                    folds.stream().mapToDouble(Accuracy::hits).sum(),
                    folds.stream().mapToInt(Accuracy::samples).sum());
        }

        double value() {
            return hits / samples;
        }
    }

    public LabelTask() {
        super("labels", List.of(COLUMN, FACTORS.key()), Set.of(Accuracy.class), "ridge");
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        Metadata labels = data.labels()
                .orElseThrow(() -> options.refusal("name", "Task 'labels' needs a data set with 'labels'."));
        String column = options.choice(
                COLUMN,
                COLUMN,
                labels.columns().stream().map(MetadataColumn::name).toList());
        List<String> known = IntStream.range(0, labels.samples().size())
                .mapToObj(labels.column(column)::label)
                .flatMap(Optional::stream)
                .toList();
        long classes = known.stream().distinct().count();
        if (known.size() < FOLDS || classes < 2 || 2 * classes > known.size()) {
            throw options.refusal(
                    COLUMN,
                    "This column must put at least " + FOLDS + " samples into two or more classes, of two samples on"
                            + " average. It has " + classes + " different values in " + known.size() + " samples.");
        }
        int factors = options.get(FACTORS);
        return trial -> trial.submitByFold(
                crossValidate(inputs(trial, factors), trial.data().labels().orElseThrow(), column, trial.sharedSeed()),
                Accuracy::pooled);
    }

    /** The leading scores, or for the reference all features; a row for each sample of the data set. */
    private static Matrix inputs(Trial trial, int factors) {
        Dataset all = trial.data().dataset();
        Dataset prepared = trial.preprocessor(all).apply(all);
        if (trial.reference().isPresent()) {
            return RidgeReference.standardised(prepared, all.samples(), prepared);
        }
        FittedModel model = trial.fit(prepared);
        int[] rows = NameMatch.places(all.samples(), model.samples());
        Matrix scores = model.scores().mean();
        // A column of zeros leaves a model without factors to guess the commonest class.
        return Matrix.generate(
                rows.length,
                Math.min(factors, model.factors()) + 1,
                (n, k) -> k == 0 || rows[n] < 0 ? 0 : scores.get(rows[n], k - 1));
    }

    private static Map<List<String>, Accuracy> crossValidate(Matrix inputs, Metadata labels, String name, long seed) {
        MetadataColumn column = labels.column(name);
        List<Integer> rows = new ArrayList<>(IntStream.range(0, inputs.rows())
                .filter(n -> column.label(n).isPresent())
                .boxed()
                .toList());
        List<Optional<String>> classes =
                rows.stream().map(column::label).distinct().toList();
        Matrix indicators = Matrix.generate(
                inputs.rows(), classes.size(), (n, c) -> column.label(n).equals(classes.get(c)) ? 1 : 0);
        // Dealing the shuffled samples class by class gives every fold its share of each class.
        Collections.shuffle(rows, new Random(seed));
        rows.sort(Comparator.comparingInt(n -> classes.indexOf(column.label(n))));
        Map<List<String>, Accuracy> folds = new LinkedHashMap<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            List<Integer> test = IntStream.iterate(fold, i -> i < rows.size(), i -> i + FOLDS)
                    .mapToObj(rows::get)
                    .toList();
            List<Integer> training = new ArrayList<>(rows);
            training.removeAll(Set.copyOf(test));
            folds.put(
                    test.stream().map(labels.samples()::get).toList(),
                    new Accuracy(hits(inputs, indicators, training, test), test.size()));
        }
        return folds;
    }

    private static double hits(Matrix inputs, Matrix indicators, List<Integer> training, List<Integer> test) {
        Ridge ridge = new Ridge(Samples.rows(inputs, training), Samples.rows(indicators, training));
        double penalty = ridge.bestPenalty(
                IntStream.range(0, training.size()).mapToObj(List::of).toList());
        Matrix predicted = ridge.predict(Samples.rows(inputs, test), penalty);
        return IntStream.range(0, test.size())
                .mapToDouble(i -> indicators.get(test.get(i), new ArrayRealVector(predicted.row(i)).getMaxIndex()))
                .sum();
    }
}
