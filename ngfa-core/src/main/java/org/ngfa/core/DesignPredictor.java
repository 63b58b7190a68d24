package org.ngfa.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.internal.analysis.predict.CovariateCoding;
import org.ngfa.core.internal.analysis.predict.NewSamplePrior;
import org.ngfa.core.internal.analysis.predict.ScoreTable;
import org.ngfa.core.internal.data.text.Spelling;

/** What a model expects of new samples from their annotations alone: covariates' effects, and a prior on the scores. */
final class DesignPredictor {
    private static final String UNKNOWN = CovariateCoding.UNKNOWN;

    private final FittedModel model;
    private final Annotations known;
    private final Attributes covariates;
    private final CovariateCoding coding;
    private final Attributes prior;
    private final List<String> over;
    private final Map<String, Integer> groups = new HashMap<>();
    private final ScoreTable table;

    /** The prior of the scores once they are standardised by the table. */
    private final NewSamplePrior standardised;

    DesignPredictor(FittedModel model, Annotations given) {
        this.model = model;
        this.known = withGroups(given, model);
        this.covariates = model.attributes().child("covariates");
        this.coding = new CovariateCoding(
                texts(covariates, "columns"),
                texts(covariates, "levels"),
                covariates.has("centres") ? covariates.series("centres").toArray() : new double[0],
                covariates.child("seen").texts());
        Attributes stored = model.attributes().child("score-prior");
        boolean usable = Stream.concat(texts(stored, "over").stream(), texts(stored, "groups").stream())
                .anyMatch(known.columns()::contains);
        this.prior = usable && stored.has("table") ? stored : Attributes.NONE;
        this.over = texts(prior, "over");
        texts(prior, "levels").forEach(level -> groups.put(level, groups.size()));
        this.table = readTable();
        this.standardised = NewSamplePrior.like(residuals(), model.factors());
    }

    /** Groups may cross several columns, all of which must then be known. */
    private static Annotations withGroups(Annotations given, FittedModel model) {
        return texts(model.attributes().child("score-prior"), "groups").stream()
                .filter(name ->
                        Arrays.stream(name.split(",", -1)).map(String::strip).allMatch(given.columns()::contains))
                .map(given::withCrossed)
                .findAny()
                .orElse(given);
    }

    /** The columns of the metadata that the model uses. */
    private List<String> columns() {
        Attributes stored = model.attributes().child("score-prior");
        return Stream.of(texts(covariates, "columns"), texts(stored, "groups"), texts(stored, "over"))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The prior of a sample's scores. */
    NewSamplePrior prior(String sample) {
        if (!prior.has("table")) {
            return standardised;
        }
        ScoreTable.Expected expected = table.at(
                prior.has("groups") ? groups.getOrDefault(label(prior.text("groups"), sample), -1) : -1,
                over.stream().mapToDouble(column -> number(column, sample)).toArray());
        return standardised.scaled(expected.means(), expected.deviations());
    }

    /** A sample's linear predictor of each feature of a view, at scores of 0. */
    IntToDoubleFunction intercepts(FittedView view, String sample) {
        if (!covariates.has("columns")) {
            return view.centres()::get;
        }
        Attributes stored = covariates.child("by-feature-scaled").child(view.name());
        // The effects that are reported count wild entries, which would throw the scores of new samples off.
        Matrix effects = stored.matrix(stored.has("screened") ? "screened" : "mean");
        double[] row = coding.row(column -> label(column, sample), column -> number(column, sample));
        return feature -> {
            double sum = view.centres().get(feature);
            for (int c = 0; c < row.length; c++) {
                sum += row[c] * effects.get(feature, c);
            }
            return sum;
        };
    }

    /** A sentence for each column of the design that says nothing of some of these samples. */
    List<String> warnings(List<String> samples) {
        List<String> warnings = new ArrayList<>();
        for (String column : columns()) {
            List<String> lacking = samples.stream()
                    .filter(sample -> !isInformative(column, sample))
                    .toList();
            if (!known.columns().contains(column)) {
                warnings.add(
                        "The model uses '" + column + "', but there is no such metadata. It is taken to be unknown.");
            } else if (!lacking.isEmpty()) {
                warnings.add("For " + Spelling.some(lacking) + ", '" + column + "' is missing or has a level that the "
                        + "model has not seen. The average over the training samples stands in for it"
                        + (texts(covariates, "columns").contains(column)
                                ? ", so its true effect can leak into the scores."
                                : "."));
            }
        }
        warnings.addAll(unmeasuredLevels(samples));
        return warnings;
    }

    /** Refuses values whose covariates' effects would be taken for factors, and a prediction from nothing at all. */
    void requireEnough(boolean hasValues) {
        List<String> used = columns();
        if (!hasValues && used.stream().noneMatch(known.columns()::contains)) {
            throw new InputException("There is nothing to predict from. Give a view"
                    + (used.isEmpty()
                            ? ", since the model was fitted without covariates, groups or time."
                            : ", or metadata with " + Spelling.some(used) + "."));
        }
        for (String column : hasValues ? texts(covariates, "columns") : List.<String>of()) {
            if (!known.columns().contains(column)) {
                throw new InputException("The model was fitted with the covariate '" + column + "', which the new "
                        + "samples lack. Give it with --metadata; an empty column stands for the average.");
            }
        }
    }

    private boolean isInformative(String column, String sample) {
        if (covariates.child("seen").has(column)) {
            return coding.knows(column, label(column, sample));
        }
        return texts(prior, "groups").contains(column)
                ? groups.containsKey(label(column, sample))
                : !label(column, sample).equals(UNKNOWN);
    }

    /** A sentence for each view that the fit never saw at a level that some of these samples have. */
    private List<String> unmeasuredLevels(List<String> samples) {
        List<String> warnings = new ArrayList<>();
        covariates
                .child("unmeasured")
                .children()
                .forEach((view, columns) -> columns.texts().forEach((column, levels) -> {
                    List<String> met = samples.stream()
                            .map(sample -> label(column, sample))
                            .filter(levels::contains)
                            .distinct()
                            .toList();
                    if (!met.isEmpty()) {
                        warnings.add(
                                "The fit never saw view '" + view + "' where '" + column + "' is " + Spelling.some(met)
                                        + ". Its predictions for such samples miss that level's effect, and their intervals are too narrow.");
                    }
                }));
        return warnings;
    }

    private String label(String column, String sample) {
        return known.columns().contains(column) ? known.label(column, sample).orElse(UNKNOWN) : UNKNOWN;
    }

    /** An empty column is one of labels, but must pass for one of numbers. */
    private double number(String column, String sample) {
        return label(column, sample).equals(UNKNOWN) ? Double.NaN : known.number(column, sample);
    }

    private ScoreTable readTable() {
        Attributes stored = prior.child("table").child("by-factor");
        List<ScoreTable.Factor> factors = IntStream.range(0, prior.has("table") ? model.factors() : 0)
                .mapToObj(k -> new ScoreTable.Factor(
                        stored.matrix("mean").row(k),
                        stored.matrix("variance").row(k),
                        over.isEmpty() ? 0 : stored.series("rest").get(k),
                        over.isEmpty() ? 0 : stored.series("new-group").get(k),
                        over.isEmpty()
                                ? Double.NaN
                                : prior.child("by-factor")
                                        .series("length_scale")
                                        .get(k)))
                .toList();
        return new ScoreTable(alongAxes("from"), alongAxes("to"), alongAxes("points"), factors);
    }

    private double[] alongAxes(String name) {
        return over.isEmpty() ? new double[0] : prior.series(name).toArray();
    }

    /** The training scores as deviations from the table, with a mean square of at most 1, which keep their correlation. */
    private double[][] residuals() {
        double[][] scores = model.scores().mean().toArray();
        if (!prior.has("table")) {
            return scores;
        }
        Attributes bySample = prior.child("by-sample");
        double[] squares = new double[model.factors()];
        for (int n = 0; n < scores.length; n++) {
            double[] place =
                    over.isEmpty() ? new double[0] : bySample.matrix("place").row(n);
            if (place.length > 0 && bySample.matrix("placed").get(0, n) == 0) {
                place[0] = Double.NaN;
            }
            int group = groups.isEmpty()
                    ? -1
                    : groups.getOrDefault(bySample.list("group").get(n), -1);
            ScoreTable.Expected expected = table.at(group, place);
            for (int k = 0; k < squares.length; k++) {
                scores[n][k] = (scores[n][k] - expected.means()[k]) / expected.deviations()[k];
                squares[k] += scores[n][k] * scores[n][k] / scores.length;
            }
        }
        for (double[] row : scores) {
            Arrays.setAll(row, k -> row[k] / Math.sqrt(Math.max(squares[k], 1)));
        }
        return scores;
    }

    private static List<String> texts(Attributes node, String name) {
        return node.texts().getOrDefault(name, List.of());
    }
}
