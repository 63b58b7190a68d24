package org.ngfa.experiments.internal.tasks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.View;
import org.ngfa.experiments.internal.data.ViewMoments;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.PredictionError;

/** Predicts one view from the others for held-out samples. Nothing is learned from those, not even a mean or scale. */
public final class PredictionTask extends NamedTask {
    private static final String TARGET = "target";
    private static final String FROM = "from";
    private static final String RIDGE = "ridge";
    private static final String MEAN = "mean";

    public PredictionTask() {
        super(
                "prediction",
                Stream.of(List.of(TARGET, FROM), HoldOut.KEYS, Gallery.Shape.KEYS)
                        .flatMap(List::stream)
                        .toList(),
                Set.of(PredictionError.class, Predictive.class),
                RIDGE,
                MEAN);
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        String target = options.choice(TARGET, "view", data.viewNames());
        List<String> others =
                data.viewNames().stream().filter(view -> !view.equals(target)).toList();
        List<String> given = options.has(FROM) ? options.choices(FROM, "other view", others) : others;
        if (given.isEmpty()) {
            throw options.refusal(FROM, "Prediction needs a view besides '" + target + "'.");
        }
        List<String> used = data.viewNames().stream()
                .filter(view -> view.equals(target) || given.contains(view))
                .toList();
        return new Protocol(
                given,
                target,
                new HoldOut(options, data, files, used, target),
                Gallery.Shape.read(options, Samples.view(data.dataset(), target)))::run;
    }

    @Override
    public Dataset cellsFitted(Section options, StudyData data) {
        String target = options.text(TARGET);
        List<String> used = data.viewNames().stream()
                .filter(view -> view.equals(target)
                        || !options.has(FROM)
                        || options.texts(FROM).contains(view))
                .toList();
        return Samples.select(Samples.views(data.dataset(), used), HoldOut.everTrainedOn(options, data, target));
    }

    private record Protocol(List<String> given, String target, HoldOut holdOut, Optional<Gallery.Shape> shape) {
        void run(Trial trial) {
            Optional<Gallery> gallery = shape.map(Gallery::new);
            UnaryOperator<String> groupOf = holdOut.groupOf(trial.data());
            EntryScores.submit(
                    trial,
                    holdOut.folds(trial.data(), trial.sharedSeed())
                            .map(fold -> score(trial, fold, groupOf, gallery))
                            .toList(),
                    groupOf);
            gallery.ifPresent(images -> trial.show(() -> images.figure(trial)));
        }

        private Map<String, EntryScores> score(
                Trial trial, HoldOut.Fold fold, UnaryOperator<String> groupOf, Optional<Gallery> gallery) {
            Preprocessor preprocessor = trial.preprocessor(fold.training());
            Dataset training = preprocessor.apply(fold.training());
            Dataset inputs = preprocessor.apply(Samples.views(fold.test(), given));
            View observed = preprocessor.rescale(Samples.view(fold.test(), target));
            List<String> samples = observed.samples();
            double[] means = ViewMoments.means(Samples.view(training, target));
            Consumer<Supplier<Matrix>> show = predicted -> gallery.ifPresent(images -> images.offer(
                    samples.stream().map(groupOf).toList(), Samples.rows(observed, samples), predicted.get()));
            if (trial.reference().isPresent()) {
                Matrix predicted = trial.reference().get().equals(MEAN)
                        ? Matrix.generate(samples.size(), means.length, (n, d) -> means[d])
                        : RidgeReference.predict(training, target, inputs, groupOf);
                show.accept(() -> predicted);
                return EntryScores.of(observed, predicted, means);
            }
            FittedModel model = trial.fit(training);
            Prediction prediction = trial.predict(model, inputs);
            show.accept(() -> Samples.rows(prediction.mean(target), samples));
            return EntryScores.of(trial, observed, model, prediction, means);
        }
    }
}
