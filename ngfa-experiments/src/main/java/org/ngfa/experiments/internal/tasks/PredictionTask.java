package org.ngfa.experiments.internal.tasks;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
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
                Set.of(PredictionError.class),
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
            trial.submit(holdOut.folds(trial.data(), trial.sharedSeed())
                    .map(fold -> score(trial, fold, groupOf, gallery))
                    .reduce(PredictionError.NONE, PredictionError::plus));
            gallery.ifPresent(images -> trial.show(() -> images.figure(trial)));
        }

        private PredictionError score(
                Trial trial, HoldOut.Fold fold, UnaryOperator<String> groupOf, Optional<Gallery> gallery) {
            Preprocessor preprocessor = trial.preprocessor(fold.training());
            Dataset training = preprocessor.apply(fold.training());
            Dataset inputs = preprocessor.apply(Samples.views(fold.test(), given));
            List<String> samples = inputs.samples();
            double[] means = ViewMoments.means(Samples.view(training, target));
            Matrix predicted = switch (trial.reference().orElse("")) {
                case MEAN -> Matrix.generate(samples.size(), means.length, (n, d) -> means[d]);
                case RIDGE -> RidgeReference.predict(training, target, inputs, groupOf);
                default ->
                    Samples.rows(trial.predict(trial.fit(training), inputs).mean(target), samples);
            };
            if (!predicted.isFinite()) {
                throw new ArithmeticException("The predictions of view '" + target + "' are not finite.");
            }
            Matrix observed = Samples.rows(preprocessor.rescale(Samples.view(fold.test(), target)), samples);
            gallery.ifPresent(
                    images -> images.offer(samples.stream().map(groupOf).toList(), observed, predicted));
            return PredictionError.of(observed, predicted, means);
        }
    }
}
