package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.consensus.JoinedLoadings;
import org.ngfa.core.internal.analysis.predict.DenseRemainder;
import org.ngfa.core.internal.model.design.SubjectColumn;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Gives a model its dense remainder, the widths of its intervals, its held-out scores and its tests of sharing.
 *
 * @param fitted what the model was fitted to, or {@link #enoughSamples} of that
 * @param unscreened the same samples as they were given, if screening has changed any value
 * @param likelihoods those of the model's views, by name
 * @param subjects the subjects, if samples repeat them
 */
public record Calibrator(
        Dataset fitted,
        Optional<Dataset> unscreened,
        Map<String, EntryLikelihood> likelihoods,
        Optional<SubjectColumn> subjects) {
    /** Among a view's held-out scores, the R² that the other views add to the metadata. */
    public static final String BEYOND_COVARIATES = "r2 beyond covariates";

    /** Its standard error. */
    public static final String STANDARD_ERROR = "r2 beyond covariates, standard error";

    /** That R² on the values after screening. */
    public static final String SCREENED = "r2 beyond covariates, screened";

    /** The user is told where wild values lower a held-out R² by more than this. */
    private static final double NOTABLE_LOSS = 0.05;

    /** How many samples are predicted, over all refits and hidden views. More would barely move two numbers a view. */
    private static final int MOST_PREDICTIONS = 2400;

    private static final int FEWEST_SAMPLES_OF_A_REFIT = 10;

    /** The samples left out are copied, so of wide data fewer are taken. */
    private static final long MOST_COPIED_ENTRIES = 2_000_000;

    private static final int MOST_FETCHED_ENTRIES = 10_000_000;
    private static final int FEWEST_FETCHED_SAMPLES = 100;

    /** One refit's errors on the screened values, and on those given. */
    private record Outcomes(TrialErrors screened, TrialErrors given) {}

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
     * The model with the attribute {@code prediction}.
     *
     * @param refits at least one fit of some of the samples; the others are predicted
     */
    public FittedModel calibrate(FittedModel model, List<FittedModel> refits, int threads) {
        List<List<String>> leftOut = leftOut(refits, samplesOfARefit(model, refits.size()));
        List<Outcomes> outcomes;
        try (Workers workers = new Workers(threads)) {
            outcomes = workers.map(
                    refits.size(),
                    number -> outcomes(
                            RefitModel.of(refits.get(number), number, fitted, likelihoods),
                            model,
                            leftOut.get(number)));
        }
        AlignedData aligned = new AlignedData(model, fitted);
        double penaltyUnit = CovarianceSummary.penaltyUnit(model, aligned);
        List<Attributes> views = model.views().stream()
                .map(view -> Attributes.NONE
                        .with("absent", learn(model, view, outcomes, TrialErrors::absent, penaltyUnit))
                        .with("partial", learn(model, view, outcomes, TrialErrors::partial, penaltyUnit)))
                .toList();
        Optional<DenseRemainder> remainder = views.stream().anyMatch(Calibrator::usesRemainder)
                ? CovarianceSummary.of(model, aligned)
                : Optional.empty();
        Attributes all = Attributes.NONE.with("adjusted", 1);
        List<String> warnings = new ArrayList<>();
        for (int m = 0; m < views.size(); m++) {
            DenseRemainder.Part part =
                    remainder.isPresent() ? remainder.get().parts().get(m) : DenseRemainder.Part.NONE;
            all = all.with(model.views().get(m).name(), with(views.get(m), part));
            spoiled(model.views().get(m).name(), views.get(m).child("absent")).ifPresent(warnings::add);
        }
        return model.withAttributes("prediction", all).withWarnings(warnings);
    }

    /** The model with its tests of {@link Sharing}. Its features are in the order of the refits'. */
    public FittedModel testSharing(FittedModel model, List<FittedModel> refits, int threads) {
        List<List<String>> leftOut = leftOut(refits, samplesOfARefit(model, refits.size()));
        JoinedLoadings own = JoinedLoadings.of(model, model.views());
        List<SharingTrial> trials;
        List<List<JoinedLoadings.Partner>> partners;
        try (Workers workers = new Workers(threads)) {
            trials = workers.map(
                    refits.size(),
                    number -> new SharingTrial(refits.get(number), fitted, leftOut.get(number), likelihoods));
            partners = workers.map(
                    refits.size(), number -> own.partnersIn(JoinedLoadings.of(refits.get(number), model.views())));
        }
        List<Sharing> tests = new ArrayList<>();
        for (int k = 0; k < model.factors(); k++) {
            String strongest = Sharing.strongestView(model, k).name();
            for (FittedView view : model.views()) {
                if (!view.name().equals(strongest)) {
                    List<RankAgreement.Pair> pairs = new ArrayList<>();
                    for (int number = 0; number < refits.size(); number++) {
                        pairs.addAll(trials.get(number)
                                .pairs(partners.get(number).get(k), strongest, view.name(), this::unit));
                    }
                    RankAgreement agreement = RankAgreement.of(pairs);
                    tests.add(new Sharing(k, view.name(), agreement.r(), agreement.p(), Double.NaN));
                }
            }
        }
        return Sharing.store(model, Sharing.corrected(tests));
    }

    /** A sample's subject, or else the sample itself. */
    public String unit(String sample) {
        return subjects.flatMap(column -> fitted.annotations().label(column.name(), sample))
                .orElse(sample);
    }

    private List<List<String>> leftOut(List<FittedModel> refits, int most) {
        return LeftOut.of(fitted.samples(), refits, this::unit).stream()
                .map(samples -> NameOrder.choose(samples, most))
                .toList();
    }

    /** Screening changes few samples, so only those are predicted again from the values as given. */
    private Outcomes outcomes(RefitModel refit, FittedModel model, List<String> samples) {
        if (samples.isEmpty()) {
            return new Outcomes(TrialErrors.NONE, TrialErrors.NONE);
        }
        RefitTrial trial = new RefitTrial(refit, model, fitted, samples);
        TrialErrors screened = TrialErrors.of(trial, sample -> true);
        if (unscreened.isEmpty()) {
            return new Outcomes(screened, screened);
        }
        RefitTrial asGiven = new RefitTrial(refit, model, unscreened.get(), samples);
        Set<String> changed = asGiven.samplesUnlike(trial);
        return new Outcomes(screened, screened.replacing(changed, TrialErrors.of(asGiven, changed::contains)));
    }

    private static Optional<String> spoiled(String view, Attributes scores) {
        if (!scores.has(SCREENED)
                || !(scores.number(SCREENED) - Math.max(scores.number(BEYOND_COVARIATES), 0) > NOTABLE_LOSS)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "The wild values in set-aside.csv lower the held-out R2 of view '%s' from %.2f to %.2f."
                        + " If they are errors, mend them or leave them out.",
                view,
                scores.number(SCREENED),
                scores.number(BEYOND_COVARIATES)));
    }

    private static int samplesOfARefit(FittedModel model, int refits) {
        long features =
                model.views().stream().mapToLong(view -> view.features().size()).sum();
        long most = Math.min(MOST_PREDICTIONS / (refits * (model.views().size() + 1L)), MOST_COPIED_ENTRIES / features);
        return (int) Math.max(FEWEST_SAMPLES_OF_A_REFIT, most);
    }

    private static List<LeftOutErrors> errors(Stream<Map<String, List<LeftOutErrors>>> byRefit, FittedView view) {
        return byRefit.flatMap(errors -> errors.getOrDefault(view.name(), List.of()).stream())
                .toList();
    }

    /** A model without factors has found nothing to predict from, and keeps to the means. */
    private Attributes learn(
            FittedModel model,
            FittedView view,
            List<Outcomes> outcomes,
            Function<TrialErrors, Map<String, List<LeftOutErrors>>> task,
            double penaltyUnit) {
        boolean gaussian = CovarianceSummary.isGaussian(model, view);
        HeldOutScores scores = new HeldOutScores(
                errors(outcomes.stream().map(Outcomes::screened).map(task), view),
                errors(outcomes.stream().map(Outcomes::given).map(task), view),
                gaussian && model.factors() > 0,
                this::unit);
        if (!scores.hasEnoughSamples()) {
            return Attributes.NONE;
        }
        return gaussian ? scores.withBlend(penaltyUnit) : scores.scores();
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
