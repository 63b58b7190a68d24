package org.ngfa.experiments.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.experiments.internal.tasks.InnerFolds;

/**
 * A grid of settings as one method, which chooses among them anew in every fit. It sees only the data of that fit, so the test
 * samples of a task cannot reach the choice.
 *
 * @param folds what scores a candidate; empty if the objective of its fit does
 */
public record TunedMethod(Method method, List<Candidate> candidates, Optional<InnerFolds> folds) implements Method {
    private static final String ATTRIBUTE = "ngfa-tuning";

    /** One point of the grid: its values there, and all settings of a fit. */
    public record Candidate(Map<String, String> values, Settings settings) {}

    /** The candidates' scores in a fit of this method, in their order. */
    public static Series scores(FittedModel model) {
        return model.attributes().child(ATTRIBUTE).series("scores");
    }

    /** The place of the first of the highest scores. */
    public static int best(Series scores) {
        return IntStream.range(0, scores.size())
                .filter(i -> !Double.isNaN(scores.get(i)))
                .reduce((a, b) -> scores.get(b) > scores.get(a) ? b : a)
                .orElseThrow(() -> new InputException("No point of the grid has a score, so none can be chosen."));
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public String description() {
        return method.description();
    }

    @Override
    public List<Setting<?>> settings() {
        return method.settings();
    }

    @Override
    public Map<String, EntryLikelihood> likelihoodsOf(FittedModel model) {
        return method.likelihoodsOf(model);
    }

    /** The settings are the candidates' own, so {@code shared} is not used. */
    @Override
    public FittedModel fit(Dataset data, Settings shared, FitContext context) {
        List<FittedModel> fits = new ArrayList<>();
        double[] scores = new double[candidates.size()];
        for (int i = 0; i < scores.length; i++) {
            Settings settings = candidates.get(i).settings();
            if (folds.isPresent()) {
                scores[i] = folds.get().score(method, settings, data, context);
            } else {
                fits.add(method.fit(data, settings, context));
                scores[i] = fits.get(i).diagnostics().objective();
            }
        }
        int best = best(Series.of(scores));
        FittedModel model =
                folds.isPresent() ? method.fit(data, candidates.get(best).settings(), context) : fits.get(best);
        return model.withAttributes(ATTRIBUTE, Attributes.NONE.with("scores", Series.of(scores)));
    }

    /** Changes with anything that decides the choice. */
    String fingerprint() {
        return candidates.stream()
                        .map(candidate -> new TreeMap<>(candidate.settings().asMap()))
                        .toList() + " " + folds;
    }
}
