package org.ngfa.experiments.internal.tasks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.experiments.internal.data.ViewMoments;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.PredictionError;

/**
 * Predicts a view for held-out samples from their metadata alone, which tests what a model has learned of time, place,
 * groups and covariates. A model that uses none of them predicts its centres.
 */
public final class UnmeasuredTask extends NamedTask {
    private static final String TARGET = "target";

    public UnmeasuredTask() {
        super(
                "unmeasured",
                Stream.concat(Stream.of(TARGET), HoldOut.KEYS.stream()).toList(),
                Set.of(PredictionError.class, Predictive.class));
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        String target = options.choice(TARGET, "view", data.viewNames());
        HoldOut holdOut = new HoldOut(options, data, files, data.viewNames(), target);
        return trial -> EntryScores.submit(
                trial,
                holdOut.folds(trial.data(), trial.sharedSeed())
                        .map(fold -> score(trial, fold, target))
                        .toList(),
                holdOut.groupOf(trial.data()));
    }

    private static Map<String, EntryScores> score(Trial trial, HoldOut.Fold fold, String target) {
        Preprocessor preprocessor = trial.preprocessor(fold.training());
        Dataset training = preprocessor.apply(fold.training());
        View observed = preprocessor.rescale(Samples.view(fold.test(), target));
        List<String> samples = observed.samples();
        double[][] blank = Matrix.generate(samples.size(), observed.features().size(), (n, d) -> Double.NaN)
                .toArray();
        Dataset unmeasured = training.withViews(List.of(View.wrap(target, samples, observed.features(), blank)));
        FittedModel model = trial.fit(training);
        return EntryScores.of(
                trial,
                observed,
                model,
                trial.predict(model, unmeasured),
                ViewMoments.means(Samples.view(training, target)));
    }
}
