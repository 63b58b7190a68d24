package org.ngfa.core.internal.design;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.ordering.IndexedAttributes;

/** The effects of a model's covariates: the change of a feature's linear predictor for one unit, or against the reference level. */
public record Effects(Attributes stored) {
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

    /** Their posterior standard deviations. */
    public Matrix sd(String view) {
        // A near-copy takes its representative's values times a slope, which may be negative.
        Matrix signed = ofView(view).matrix("sd");
        return Matrix.generate(signed.rows(), signed.columns(), (d, c) -> Math.abs(signed.get(d, c)));
    }

    /** The share of the scaled view's variance that all covariates explain together. */
    public double varianceExplained(String view) {
        return stored.child("variance-explained").number(view);
    }

    private Attributes ofView(String view) {
        return stored.child(IndexedAttributes.BY_FEATURE_SCALED).child(view);
    }
}
