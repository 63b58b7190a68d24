package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.Recovery;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.FactorMatch;
import org.ngfa.metrics.Loadings;

/** Fits all samples, and compares the loadings with the true ones. */
public final class RecoveryTask extends NamedTask {
    private static final Setting<Double> THRESHOLD = Setting.number(
            "threshold",
            Loadings.PAPER_THRESHOLD,
            x -> x >= 0,
            "a number of at least 0",
            "Smaller loadings count as 0");
    private static final Setting<Optional<Integer>> DENSE =
            Setting.countOrAuto("dense-factors", 0, "Factors that are dense");
    private static final int FEATURES_SHOWN = 100;

    public RecoveryTask() {
        super("recovery", List.of(THRESHOLD.key(), DENSE.key()), Set.of(Recovery.class));
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        if (data.truth().isEmpty()) {
            throw options.refusal(
                    "name",
                    "Task 'recovery' needs true loadings: use a simulator, or give the data set a 'truth' folder.");
        }
        double threshold = options.get(THRESHOLD);
        Optional<Integer> dense = options.get(DENSE);
        return trial -> {
            List<Matrix> truth = trial.data().truth();
            List<Matrix> found = loadings(trial);
            trial.submit(new Recovery(
                    truth,
                    found.stream()
                            .map(view -> Loadings.threshold(view, threshold))
                            .toList(),
                    dense.orElseGet(() -> Loadings.countDense(truth))));
            trial.show(() -> figure(trial, found));
        };
    }

    /** In the units of the data before preprocessing, as the truth is. */
    private static List<Matrix> loadings(Trial trial) {
        Dataset data = trial.data().dataset();
        Preprocessor preprocessor = trial.preprocessor(data);
        return trial.fit(preprocessor.apply(data)).views().stream()
                .map(view -> {
                    Matrix mean = view.loadings().mean();
                    return Matrix.generate(
                            mean.rows(), mean.columns(), (d, k) -> mean.get(d, k) * preprocessor.scale(view.name(), d));
                })
                .toList();
    }

    private static Figure figure(Trial trial, List<Matrix> found) {
        List<Integer> shown = new ArrayList<>();
        List<Integer> viewRows = new ArrayList<>();
        int offset = 0;
        for (Matrix view : found) {
            int rows = Math.min(view.rows(), FEATURES_SHOWN);
            IntStream.range(offset, offset + rows).forEach(shown::add);
            viewRows.add(rows);
            offset += view.rows();
        }
        Matrix truth = Loadings.join(trial.data().truth());
        Matrix aligned = FactorMatch.of(truth, Loadings.join(found)).aligned();
        return new Figure.Loadings(
                trial.dataset(),
                trial.method(),
                trial.data().viewNames(),
                viewRows,
                Samples.rows(truth, shown),
                Samples.rows(aligned, shown));
    }
}
