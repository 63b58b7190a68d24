package org.ngfa.core.internal.model.design;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.Annotations;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.predict.CovariateCoding;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/** The effects of a model's covariates: the change of a feature's linear predictor for one unit, or against the reference level. */
public record Effects(Attributes stored) {
    private static final String SCREENED = "screened";

    /** Empty for a model without covariates. */
    public static Optional<Effects> of(FittedModel model) {
        return Optional.of(model.attributes().child(PartDescriptions.COVARIATES))
                .filter(stored -> stored.has("names"))
                .map(Effects::new);
    }

    /** The design's columns, such as {@code age} and {@code batch=b1}. */
    public List<String> names() {
        return stored.list("names");
    }

    /** Feature × column. */
    public Matrix mean(String view) {
        return ofView(view).matrix("mean");
    }

    /** Their standard deviations, so that 1.96 of them to either side make a 95% interval. */
    public Matrix sd(String view) {
        // Release 1.1.0 stored a near-copy's as its representative's times a slope, which may be negative.
        Matrix signed = ofView(view).matrix("sd");
        return Matrix.generate(signed.rows(), signed.columns(), (d, c) -> Math.abs(signed.get(d, c)));
    }

    /** The effects that the factors were fitted with, and that predictions use: those of the data after screening. */
    public Matrix screened(String view) {
        return ofView(view).has(SCREENED) ? ofView(view).matrix(SCREENED) : mean(view);
    }

    /** For each column of the design, its column of the metadata. */
    public List<String> columns() {
        return stored.list("columns");
    }

    /** The rows of the design for these samples, less the means in the fit. */
    public double[][] rows(List<String> samples, Annotations known) {
        CovariateCoding coding = new CovariateCoding(
                columns(),
                stored.list("levels"),
                stored.series("centres").toArray(),
                stored.child("seen").texts());
        return samples.stream()
                .map(sample -> coding.row(
                        column -> known.label(column, sample).orElse(CovariateCoding.UNKNOWN),
                        column -> known.number(column, sample)))
                .toArray(double[][]::new);
    }

    /** These effects with other means and standard deviations for one view. */
    public Effects with(String view, Matrix mean, Matrix sd) {
        return with(view, ofView(view).with("mean", mean).with("sd", sd));
    }

    /** These effects with another share of one view. */
    public Effects withVarianceExplained(String view, double share) {
        return new Effects(stored.with(
                "variance-explained", stored.child("variance-explained").with(view, share)));
    }

    /** These effects, whose present means stay those of predictions if others are then reported. */
    public Effects keptForPrediction(String view) {
        return with(view, ofView(view).with(SCREENED, mean(view)));
    }

    /** The model with these effects. */
    public FittedModel storedIn(FittedModel model) {
        return model.withAttributes(PartDescriptions.COVARIATES, stored);
    }

    private Effects with(String view, Attributes changed) {
        String key = IndexedAttributes.BY_FEATURE_SCALED;
        return new Effects(stored.with(key, stored.child(key).with(view, changed)));
    }

    /** The share of the scaled view's variance that all covariates explain together. */
    public double varianceExplained(String view) {
        return stored.child("variance-explained").number(view);
    }

    private Attributes ofView(String view) {
        return stored.child(IndexedAttributes.BY_FEATURE_SCALED).child(view);
    }
}
