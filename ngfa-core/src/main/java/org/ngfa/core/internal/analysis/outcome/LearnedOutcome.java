package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.calibration.NameOrder;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.design.Effects;

/** The outcome that a model predicts, as the model keeps it: the predictor, and how well it did in samples left out. */
public record LearnedOutcome(Attributes stored) {
    /** A prediction from all that a sample has. */
    public static final String ALL = "all";

    /** One from the covariates alone. */
    public static final String COVARIATES = "covariates";

    /** Before a view's name, one from that view and the covariates. */
    public static final String VIEW = "view:";

    private static final String ATTRIBUTE = "outcome";

    /** Every pair of samples is compared, so of a larger cohort some are chosen. */
    private static final int MOST_JUDGED = 5000;

    /** A row of {@code outcome.csv}. It is {@code from} {@link #ALL}, {@link #COVARIATES} or a {@link #VIEW}. */
    public record Score(String from, int samples, Validation.Measure measure) {}

    /** Empty for a model without an outcome. */
    public static Optional<LearnedOutcome> of(FittedModel model) {
        return Optional.of(model.attributes().child(ATTRIBUTE))
                .filter(own -> own.has("column"))
                .map(LearnedOutcome::new);
    }

    static LearnedOutcome of(
            FittedModel model,
            Target target,
            OutcomePredictor predictor,
            double[] level,
            Map<String, Double> slopes,
            Map<String, Validation> validations) {
        List<Score> scores = scores(validations);
        Attributes stored = Attributes.NONE
                .with("column", target.column())
                .with("kind", target.kind().name())
                .with("labels", target.labels())
                .with("intercepts", predictor.ofAll().intercepts())
                .with("weights", predictor.ofAll().weights())
                .with("intercepts of covariates", predictor.ofCovariates().intercepts())
                .with("weights of covariates", predictor.ofCovariates().weights())
                .with("level", Series.of(level))
                .with("sources", List.copyOf(slopes.keySet()))
                .with(
                        "slopes",
                        Series.of(slopes.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()))
                .with("effects of factors", predictor.effectsOfFactors(model))
                .with("from", scores.stream().map(Score::from).toList())
                .with(
                        "metrics",
                        scores.stream().map(score -> score.measure().metric()).toList())
                .with(
                        "scores",
                        Matrix.of(scores.stream()
                                .map(score -> new double[] {
                                    score.samples(),
                                    score.measure().value(),
                                    score.measure().lower(),
                                    score.measure().upper()
                                })
                                .toArray(double[][]::new)));
        Validation all = validations.get(ALL);
        return new LearnedOutcome(
                all == null
                        ? stored
                        : stored.with("truth", Series.of(all.truth().values()))
                                .with(
                                        "events",
                                        Series.generate(
                                                all.folds().length,
                                                n -> all.truth().events()[n] ? 1 : 0))
                                .with("predicted", all.predicted()));
    }

    /** The rows for the validations from each source. */
    public static List<Score> scores(Map<String, Validation> validations) {
        return validations.entrySet().stream()
                .flatMap(source -> source.getValue().measures().stream()
                        .map(measure ->
                                new Score(source.getKey(), source.getValue().folds().length, measure)))
                .toList();
    }

    public FittedModel storedIn(FittedModel model) {
        return model.withAttributes(ATTRIBUTE, stored);
    }

    public String column() {
        return stored.text("column");
    }

    public Target.Kind kind() {
        return Arrays.stream(Target.Kind.values())
                .filter(kind -> kind.name().equals(stored.text("kind")))
                .findAny()
                .orElseThrow(() -> new InputException("The model's outcome is damaged, or from a later ngfa."));
    }

    public List<String> labels() {
        return stored.list("labels");
    }

    /** The performance in samples left out; none without refits. */
    public List<Score> scores() {
        Matrix numbers = stored.matrix("scores");
        return IntStream.range(0, numbers.rows())
                .mapToObj(i -> new Score(
                        stored.list("from").get(i),
                        (int) numbers.get(i, 0),
                        new Validation.Measure(
                                stored.list("metrics").get(i),
                                numbers.get(i, 1),
                                numbers.get(i, 2),
                                numbers.get(i, 3))))
                .toList();
    }

    /** The predictions for the samples left out, to be drawn. Their folds and subjects are not kept. */
    public Optional<Validation> leftOut() {
        if (!stored.has("truth")) {
            return Optional.empty();
        }
        double[] values = stored.series("truth").toArray();
        Series happened = stored.series("events");
        boolean[] events = new boolean[values.length];
        IntStream.range(0, events.length).forEach(n -> events[n] = happened.get(n) > 0);
        return Optional.of(new Validation(
                new Target(column(), kind(), labels(), values, events),
                stored.matrix("predicted"),
                new int[values.length],
                Spelling.numbered("sample", values.length)));
    }

    /** Output × factor: the change of a linear predictor for one unit of a score. */
    public Matrix effectsOfFactors() {
        return stored.matrix("effects of factors");
    }

    /** For each new sample: each label's probability, the number, or the log of the hazard relative to the average sample of the fit. */
    public View predict(OutcomeInputs inputs) {
        OutcomePredictor predictor = predictor();
        Series level = stored.series("level");
        int views = inputs.model().views().size();
        double[][] rows = IntStream.range(0, inputs.samples().size())
                .mapToObj(n -> {
                    double[] linear = predictor.linear(inputs, n);
                    double slope = slope(inputs.views(n), views);
                    Arrays.setAll(linear, c -> level.get(c) + slope * (linear[c] - level.get(c)));
                    return Validation.predictions(kind(), linear);
                })
                .toArray(double[][]::new);
        List<String> headings = labels().isEmpty()
                ? List.of(column())
                : labels().stream().map(label -> column() + "=" + label).toList();
        return View.wrap(ATTRIBUTE, inputs.samples(), headings, rows);
    }

    /**
     * The predictions for new samples beside their true outcome, by source; none if no sample has one.
     *
     * @throws InputException if the annotations hold it in a form that cannot be read
     */
    public Map<String, Validation> validate(
            OutcomeInputs inputs, View predicted, Annotations known, UnaryOperator<String> unitOf) {
        if (!known.columns().contains(column())) {
            return Map.of();
        }
        Target truth = truth(inputs, known);
        List<String> judged = NameOrder.choose(
                Arrays.stream(truth.known()).mapToObj(inputs.samples()::get).toList(), MOST_JUDGED);
        int[] rows = NameMatch.places(judged, inputs.samples());
        Function<IntFunction<double[]>, Validation> of = prediction -> new Validation(
                truth.select(rows),
                Matrix.of(Arrays.stream(rows).mapToObj(prediction).toArray(double[][]::new)),
                new int[rows.length],
                judged.stream().map(unitOf).toList());
        Map<String, Validation> bySource = new LinkedHashMap<>();
        if (rows.length > 0) {
            bySource.put(ALL, of.apply(predicted::row));
        }
        if (rows.length > 0 && Effects.of(inputs.model()).isPresent()) {
            BlockRidge alone = predictor().ofCovariates();
            bySource.put(COVARIATES, of.apply(n -> Validation.predictions(kind(), alone.linear(inputs.covariates(n)))));
        }
        return bySource;
    }

    private Target truth(OutcomeInputs inputs, Annotations known) {
        return switch (kind()) {
            case LABEL -> Target.labels(column(), labels(), inputs.samples(), known);
            case NUMBER -> Target.numbers(column(), inputs.samples(), known);
            case SURVIVAL ->
                Target.of(column(), CensoredTime.of(inputs.model().provenance().settings()), inputs.samples(), known);
        };
    }

    private OutcomePredictor predictor() {
        return new OutcomePredictor(
                new BlockRidge(stored.series("intercepts"), stored.matrix("weights")),
                new BlockRidge(stored.series("intercepts of covariates"), stored.matrix("weights of covariates")));
    }

    /** It was measured for all views and for each alone. Several views, but not all, get the mean of theirs and that of all. */
    private double slope(List<String> given, int views) {
        Stream<String> own = given.stream().map(view -> VIEW + view);
        Stream<String> sources =
                given.size() == views ? Stream.of(ALL) : given.size() == 1 ? own : Stream.concat(own, Stream.of(ALL));
        return sources.mapToInt(stored.list("sources")::indexOf)
                .filter(place -> place >= 0)
                .mapToDouble(stored.series("slopes")::get)
                .average()
                .orElse(1);
    }
}
