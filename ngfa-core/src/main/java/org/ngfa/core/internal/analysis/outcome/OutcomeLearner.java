package org.ngfa.core.internal.analysis.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.internal.analysis.calibration.LeftOut;
import org.ngfa.core.internal.analysis.calibration.NameOrder;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Vectors;

/**
 * Learns an outcome for a model, and measures it: each refit learns it again from its own samples, and predicts those that it left out.
 * So neither the factors nor the predictor have seen a sample that they are judged on.
 *
 * @param fitted the data that the model was fitted to
 * @param given the same samples before screening, on which predictions are judged
 * @param target the outcome of each sample of {@code given}
 * @param unitOf gives a sample's subject, or else the sample itself
 */
public record OutcomeLearner(
        Dataset fitted,
        Dataset given,
        Target target,
        Map<String, EntryLikelihood> likelihoods,
        UnaryOperator<String> unitOf) {
    /** More would hardly change a hundred weights. */
    private static final int MOST_TRAINING = 5000;

    private static final int MOST_OF_A_FOLD = 1000;

    /** The correction of the predictor's confidence has a normal prior around none, with this precision. */
    private static final double PRECISION_OF_SLOPE = 4;

    /**
     * One sample's prediction by a refit that left it out.
     *
     * @param source what it was predicted from, as {@link LearnedOutcome.Score#from} says it
     * @param level the linear predictors of an average sample
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Guess(String source, int fold, String sample, double[] linear, double[] level) {}

    /** There may be no refits. */
    public LearnedOutcome learn(FittedModel model, List<FittedModel> refits, Jobs jobs) {
        List<FittedModel> all = Stream.concat(refits.stream(), Stream.of(model)).toList();
        List<Optional<Trained>> trained = jobs.map(all.size(), index -> train(all.get(index)));
        List<List<String>> leftOut = LeftOut.of(given.samples(), refits, unitOf);
        Map<String, List<Guess>> guesses = jobs
                .map(
                        refits.size(),
                        fold -> trained.get(fold)
                                .map(own -> guesses(refits.get(fold), own, fold, leftOut.get(fold)))
                                .orElse(List.of()))
                .stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Guess::source, LinkedHashMap::new, Collectors.toList()));
        Map<String, Validation> validations = new LinkedHashMap<>();
        Map<String, Double> slopes = new LinkedHashMap<>();
        guesses.forEach((source, own) -> {
            validations.put(source, validation(own));
            slopes.put(source, slope(own));
        });
        Trained whole = trained.get(refits.size())
                .orElseThrow(
                        () -> new InputException("No sample of the fit has a value of '" + target.column() + "'."));
        return LearnedOutcome.of(model, target, whole.predictor(), whole.level(), slopes, validations);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Trained(OutcomePredictor predictor, double[] level) {}

    private Optional<Trained> train(FittedModel model) {
        Set<String> known = known();
        List<String> names = NameOrder.choose(
                fitted.selectSamples(model.samples()).samples().stream()
                        .filter(known::contains)
                        .toList(),
                MOST_TRAINING);
        if (names.size() < 2) {
            return Optional.empty();
        }
        OutcomeInputs inputs = inputs(model, fitted.selectSamples(names));
        OutcomePredictor predictor = OutcomePredictor.learn(inputs, fitted, truthOf(inputs.samples()));
        double[] level = new double[target.outputs().length];
        IntStream.range(0, names.size())
                .forEach(n -> Vectors.add(level, 1.0 / names.size(), predictor.linear(inputs, n)));
        return Optional.of(new Trained(predictor, level));
    }

    private List<Guess> guesses(FittedModel refit, Trained trained, int fold, List<String> leftOut) {
        Set<String> unseen = known();
        unseen.retainAll(Set.copyOf(leftOut));
        List<String> views = refit.views().stream().map(FittedView::name).toList();
        List<View> usable = given.views().stream()
                .filter(view ->
                        views.contains(view.name()) && view.samples().stream().anyMatch(unseen::contains))
                .toList();
        if (usable.isEmpty()) {
            return List.of();
        }
        Dataset all = given.withViews(usable);
        Dataset test = all.selectSamples(
                NameOrder.choose(all.samples().stream().filter(unseen::contains).toList(), MOST_OF_A_FOLD));
        OutcomeInputs inputs = inputs(refit, test);
        OutcomePredictor predictor = trained.predictor();
        List<Guess> guesses = new ArrayList<>();
        BiConsumer<String, OutcomeInputs> add = (source, from) -> IntStream.range(
                        0, from.samples().size())
                .filter(n -> source.equals(LearnedOutcome.ALL) || !from.views(n).isEmpty())
                .forEach(n -> guesses.add(
                        new Guess(source, fold, from.samples().get(n), predictor.linear(from, n), trained.level())));
        add.accept(LearnedOutcome.ALL, inputs);
        for (int n = 0; Effects.of(refit).isPresent() && n < inputs.samples().size(); n++) {
            double[] linear = predictor.ofCovariates().linear(inputs.covariates(n));
            guesses.add(
                    new Guess(LearnedOutcome.COVARIATES, fold, inputs.samples().get(n), linear, trained.level()));
        }
        for (View view : given.views().size() > 1 ? test.views() : List.<View>of()) {
            add.accept(LearnedOutcome.VIEW + view.name(), inputs(refit, test.withViews(List.of(view))));
        }
        return guesses;
    }

    private Validation validation(List<Guess> guesses) {
        List<String> samples = guesses.stream().map(Guess::sample).toList();
        return new Validation(
                truthOf(samples),
                Matrix.of(guesses.stream()
                        .map(guess -> Validation.predictions(target.kind(), guess.linear()))
                        .toArray(double[][]::new)),
                guesses.stream().mapToInt(Guess::fold).toArray(),
                samples.stream().map(unitOf).toList());
    }

    /** What the linear predictors must be stretched by, around their level, to be as sure as the samples left out warrant. */
    private double slope(List<Guess> guesses) {
        Target truth = truthOf(guesses.stream().map(Guess::sample).toList());
        double[] errors = IntStream.range(0, guesses.size())
                .mapToDouble(n -> truth.values()[n] - guesses.get(n).linear()[0])
                .toArray();
        double unit = target.kind() == Target.Kind.NUMBER
                ? Math.sqrt(StatUtils.sumSq(errors) / errors.length) + Double.MIN_NORMAL
                : 1;
        int[] outputs = target.outputs();
        double[] changes = new double[outputs.length];
        for (int c = 0; c < outputs.length; c++) {
            int output = c;
            Response response = BlockRidge.response(truth, outputs[c], 0, unit);
            double[][] stretch = guesses.stream()
                    .map(guess -> new double[] {(guess.linear()[output] - guess.level()[output]) / unit})
                    .toArray(double[][]::new);
            Response around = (inputs, linear) -> response.at(
                    inputs,
                    IntStream.range(0, linear.length)
                            .mapToDouble(n -> linear[n] + guesses.get(n).linear()[output] / unit)
                            .toArray());
            changes[c] = Regression.of(around, stretch, new double[] {PRECISION_OF_SLOPE})
                    .weights()[0];
        }
        return Math.max(0, 1 + StatUtils.mean(changes));
    }

    private OutcomeInputs inputs(FittedModel model, Dataset data) {
        return new OutcomeInputs(model, data, model.predict(data, likelihoods));
    }

    private Set<String> known() {
        return Arrays.stream(target.known())
                .mapToObj(given.samples()::get)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private Target truthOf(List<String> samples) {
        return target.select(NameMatch.places(samples, given.samples()));
    }
}
