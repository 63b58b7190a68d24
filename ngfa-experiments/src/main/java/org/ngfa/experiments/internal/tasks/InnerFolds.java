package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.experiments.internal.data.ViewMoments;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.Task;
import org.ngfa.metrics.PredictionError;

/**
 * Scores a method's settings by cross-validation within the training samples. A task that predicts a view is tuned for that. Under
 * any other, half of every view's features are predicted from the other half, and then the other way round.
 *
 * @param target the view that the task predicts, if it does
 * @param groups the column of the labels whose samples stay together, if there is one
 */
public record InnerFolds(int folds, Optional<String> target, Optional<String> groups) {
    /** The folds for a task with these options. */
    public static InnerFolds of(int folds, Task task, Section options) {
        boolean predicts = task instanceof PredictionTask || task instanceof UnmeasuredTask;
        Function<String, Optional<String>> option =
                key -> predicts && options.has(key) ? Optional.of(options.text(key)) : Optional.empty();
        return new InnerFolds(folds, option.apply("target"), option.apply("groups"));
    }

    /** The held-out R², as the mean over the views that are predicted. The folds depend on the context's seed alone. */
    public double score(Method method, Settings settings, Dataset data, FitContext context) {
        List<List<String>> dealt =
                Samples.dealt(data.samples(), groupOf(data), folds, Optional.of(new Random(context.seed())));
        if (dealt.size() < 2) {
            throw new InputException("Tuning by cross-validation needs at least two training samples or groups.");
        }
        Map<String, PredictionError> errors = new TreeMap<>();
        for (List<String> held : dealt) {
            Set<String> test = Set.copyOf(held);
            Dataset training = Samples.select(
                    data,
                    data.samples().stream()
                            .filter(sample -> !test.contains(sample))
                            .toList());
            FittedModel model = method.fit(training, settings, context);
            Dataset unseen = Samples.select(data, held);
            for (BiPredicate<View, Integer> asked : questions(data)) {
                Prediction prediction = model.predict(without(unseen, asked), method.likelihoodsOf(model));
                unseen.views()
                        .forEach(view -> errors.merge(
                                view.name(), error(view, asked, prediction, training), PredictionError::plus));
            }
        }
        return errors.values().stream()
                .mapToDouble(PredictionError::explainedShare)
                .filter(share -> !Double.isNaN(share))
                .average()
                .orElse(Double.NaN);
    }

    /** Each says which features are to be predicted from the others. */
    private List<BiPredicate<View, Integer>> questions(Dataset data) {
        if (target.isPresent() && data.views().size() > 1) {
            return List.of((view, feature) -> view.name().equals(target.get()));
        }
        return List.of((view, feature) -> feature % 2 == 0, (view, feature) -> feature % 2 == 1);
    }

    /** The features are taken away, not set to missing, which a censored view would read as a value. */
    private static Dataset without(Dataset data, BiPredicate<View, Integer> asked) {
        List<View> given = new ArrayList<>();
        for (View view : data.views()) {
            int[] kept = Vectors.where(view.features().size(), d -> !asked.test(view, d));
            if (kept.length > 0) {
                given.add(View.wrap(
                        view.name(),
                        view.samples(),
                        Arrays.stream(kept).mapToObj(view.features()::get).toList(),
                        Matrix.generate(view.samples().size(), kept.length, (n, d) -> view.get(n, kept[d]))
                                .toArray()));
            }
        }
        return data.withViews(given);
    }

    private static PredictionError error(
            View view, BiPredicate<View, Integer> asked, Prediction prediction, Dataset training) {
        return PredictionError.of(
                Matrix.generate(
                        view.samples().size(),
                        view.features().size(),
                        (n, d) -> asked.test(view, d) ? view.get(n, d) : Double.NaN),
                Samples.rows(prediction.mean(view.name()), view.samples()),
                ViewMoments.means(Samples.view(training, view.name())));
    }

    private UnaryOperator<String> groupOf(Dataset data) {
        return sample -> groups.flatMap(column -> data.annotations().label(column, sample))
                .orElse(sample);
    }
}
