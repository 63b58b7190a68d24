package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.internal.model.censored.CensoredGaussian;
import org.ngfa.experiments.internal.data.ViewMoments;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.PredictionError;

/** Hides entries at random, fits the rest, and predicts the hidden ones. Nothing is learned from those, not even a mean or scale. */
public final class ImputationTask extends NamedTask {
    public static final String NAME = "imputation";

    private static final String VIEWS = "views";
    private static final Setting<Double> SHARE = Setting.number(
            "share",
            0.1,
            share -> share > 0 && share < 1,
            "a share above 0 and below 1",
            "Share of the entries that is hidden");

    public ImputationTask() {
        super(NAME, List.of(VIEWS, SHARE.key()), Set.of(PredictionError.class, Predictive.class), "mean");
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        List<String> views = views(options, data);
        double share = options.get(SHARE);
        return trial -> run(trial, views, share);
    }

    @Override
    public Dataset cellsFitted(Section options, StudyData data) {
        return withGaps(data.dataset(), views(options, data), 1, 0);
    }

    private static List<String> views(Section options, StudyData data) {
        return options.texts(VIEWS).isEmpty() ? data.viewNames() : options.choices(VIEWS, "view", data.viewNames());
    }

    private static void run(Trial trial, List<String> views, double share) {
        Dataset whole = trial.data().dataset();
        Dataset masked = withGaps(whole, views, share, trial.sharedSeed());
        Preprocessor preprocessor = trial.preprocessor(masked);
        Dataset training = preprocessor.apply(masked);
        Optional<FittedModel> model =
                trial.reference().isPresent() ? Optional.empty() : Optional.of(trial.fit(training));
        Optional<Prediction> prediction = model.map(fitted -> trial.predict(checked(fitted, views), training));
        Map<String, EntryScores> bySample = new LinkedHashMap<>();
        for (String name : views) {
            View hidden = hidden(
                    preprocessor.rescale(Samples.view(whole, name)), preprocessor.rescale(Samples.view(masked, name)));
            double[] means = ViewMoments.means(Samples.view(training, name));
            Map<String, EntryScores> scores = model.isPresent()
                    ? EntryScores.of(trial, hidden, model.get(), prediction.orElseThrow(), means)
                    : EntryScores.of(
                            hidden, Matrix.generate(hidden.samples().size(), means.length, (n, d) -> means[d]), means);
            scores.forEach((sample, score) -> bySample.merge(sample, score, EntryScores::plus));
        }
        EntryScores.submit(trial, List.of(bySample), UnaryOperator.identity());
    }

    private static FittedModel checked(FittedModel model, List<String> views) {
        for (String view : views) {
            if (model.likelihood(view).equals(CensoredGaussian.NAME)) {
                throw new InputException(
                        "View '" + view
                                + "' is censored, so a hidden entry would count as one below the limit of detection. Leave it out of the task's 'views', or use the task 'prediction'.");
            }
        }
        return model;
    }

    private static Dataset withGaps(Dataset data, List<String> views, double share, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<View> masked = new ArrayList<>();
        for (View view : data.views()) {
            masked.add(
                    views.contains(view.name())
                            ? changed(view, (n, d) -> random.nextDouble() < share ? Double.NaN : view.get(n, d))
                            : view);
        }
        return data.withViews(masked);
    }

    private static View hidden(View whole, View masked) {
        return changed(whole, (n, d) -> Double.isNaN(masked.get(n, d)) ? whole.get(n, d) : Double.NaN);
    }

    private static View changed(View view, Matrix.Cell cell) {
        return View.wrap(
                view.name(),
                view.samples(),
                view.features(),
                Matrix.generate(view.samples().size(), view.features().size(), cell)
                        .toArray());
    }
}
