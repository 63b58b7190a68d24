package org.ngfa.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.math.Workers;
import org.ngfa.core.internal.predict.DenseRemainder;

/** Gives a model its dense remainder, the widths of its intervals and its held-out scores. */
public final class Calibrator {
    /** How many samples are predicted, over all refits and hidden views. More would barely move two numbers a view. */
    private static final int MOST_PREDICTIONS = 2400;

    private static final int FEWEST_SAMPLES_OF_A_REFIT = 10;
    private static final int FEWEST_SAMPLES = 5;

    /** The samples left out are copied, so of wide data fewer are taken. */
    private static final long MOST_COPIED_ENTRIES = 2_000_000;

    private static final int MOST_FETCHED_ENTRIES = 10_000_000;
    private static final int FEWEST_FETCHED_SAMPLES = 100;

    private Calibrator() {}

    private record Outcome(Map<String, List<LeftOutErrors>> absent, Map<String, List<LeftOutErrors>> partial) {}

    /** The samples to calibrate on where the data are too large to have at hand. Each view gives some, so a rare one is heard. */
    public static Set<String> enoughSamples(Dataset outline) {
        int features = outline.views().stream()
                .mapToInt(view -> view.features().size())
                .sum();
        int most = Math.max(FEWEST_FETCHED_SAMPLES, MOST_FETCHED_ENTRIES / features);
        return outline.views().stream()
                .flatMap(view -> NameOrder.choose(view.samples(), most).stream())
                .collect(Collectors.toSet());
    }

    /**
     * The model with the attribute {@code prediction}; the same model if there are no refits.
     *
     * @param data what the model was fitted to, or {@link #enoughSamples} of that
     * @param refits fits of some of those samples; the others are predicted
     */
    public static FittedModel calibrate(FittedModel model, Dataset data, List<FittedModel> refits, int threads) {
        if (refits.isEmpty()) {
            return model;
        }
        int mostSamples = samplesOfARefit(model, refits.size());
        List<Outcome> outcomes;
        try (Workers workers = new Workers(threads)) {
            outcomes = workers.map(refits.size(), number -> {
                RefitTrial trial = new RefitTrial(refits.get(number), number, data, mostSamples);
                return new Outcome(trial.absentViews(), trial.missingEntries());
            });
        }
        AlignedData aligned = new AlignedData(model, data);
        double penaltyUnit = CovarianceSummary.penaltyUnit(model, aligned);
        List<Attributes> views = new ArrayList<>();
        for (FittedView view : model.views()) {
            views.add(Attributes.NONE
                    .with("absent", learn(model, view, errors(outcomes, Outcome::absent, view), penaltyUnit))
                    .with("partial", learn(model, view, errors(outcomes, Outcome::partial, view), penaltyUnit)));
        }
        Optional<DenseRemainder> remainder = views.stream().anyMatch(Calibrator::usesRemainder)
                ? CovarianceSummary.of(model, aligned)
                : Optional.empty();
        Attributes all = Attributes.NONE;
        for (int m = 0; m < views.size(); m++) {
            DenseRemainder.Part part =
                    remainder.isPresent() ? remainder.get().parts().get(m) : DenseRemainder.Part.NONE;
            all = all.with(model.views().get(m).name(), with(views.get(m), part));
        }
        return model.withAttributes("prediction", all);
    }

    private static int samplesOfARefit(FittedModel model, int refits) {
        long features =
                model.views().stream().mapToLong(view -> view.features().size()).sum();
        long most = Math.min(MOST_PREDICTIONS / (refits * (model.views().size() + 1L)), MOST_COPIED_ENTRIES / features);
        return (int) Math.max(FEWEST_SAMPLES_OF_A_REFIT, most);
    }

    private static List<LeftOutErrors> errors(
            List<Outcome> outcomes, Function<Outcome, Map<String, List<LeftOutErrors>>> task, FittedView view) {
        return outcomes.stream()
                .flatMap(outcome -> task.apply(outcome).getOrDefault(view.name(), List.of()).stream())
                .toList();
    }

    /** A model without factors has found nothing to predict from, and keeps to the means. */
    private static Attributes learn(
            FittedModel model, FittedView view, List<LeftOutErrors> errors, double penaltyUnit) {
        long samples = errors.stream().map(LeftOutErrors::sample).distinct().count();
        if (samples < FEWEST_SAMPLES) {
            return Attributes.NONE;
        }
        double byFactors = BlendChoice.FACTORS_ALONE.explained(errors);
        Attributes scores = Attributes.NONE.with("samples", (double) samples).with("r2 of factors", byFactors);
        if (!CovarianceSummary.isGaussian(model, view)) {
            return scores.with("r2", byFactors);
        }
        BlendChoice choice = model.factors() == 0 ? BlendChoice.FACTORS_ALONE : BlendChoice.of(errors);
        return scores.with("r2", model.factors() == 0 ? byFactors : BlendChoice.explainedApart(errors))
                .with("weight", choice.weight())
                .with("penalty", LeftOutErrors.PENALTIES.get(choice.penalty()) * penaltyUnit)
                .with("widening", choice.widening(errors));
    }

    private static boolean usesRemainder(Attributes view) {
        return view.children().values().stream().anyMatch(task -> task.has("weight") && task.number("weight") > 0);
    }

    private static Attributes with(Attributes view, DenseRemainder.Part part) {
        return part.means().length == 0
                ? view
                : view.with("means", Series.of(part.means())).with("components", Matrix.of(part.components()));
    }
}
