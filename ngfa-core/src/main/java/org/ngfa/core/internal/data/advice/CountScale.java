package org.ngfa.core.internal.data.advice;

import java.util.Arrays;
import java.util.Optional;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Preparation;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.preparation.RowEntries;
import org.ngfa.core.internal.data.preparation.RowSource;
import org.ngfa.core.internal.data.preparation.Transform;
import org.ngfa.core.internal.data.preparation.ValueScale;
import org.ngfa.core.internal.numerics.special.Quantiles;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Finds values that are taken for counts, by a likelihood or a transform, and cannot be any. */
final class CountScale {
    /** The variance of a count is at least its mean. */
    private static final double LEAST_DISPERSION = 0.5;

    /** With fewer samples the variances are too unsure. */
    private static final int FEWEST_SAMPLES = 20;

    private CountScale() {}

    /** For a view that is to be fitted under a likelihood of counts. */
    static Optional<Finding> beforeFit(View view, ViewExcerpt excerpt) {
        double dispersion = Quantiles.median(
                Arrays.stream(excerpt.byVariance()).mapToDouble(d -> excerpt.variance(d) / excerpt.mean(d)));
        boolean even = view.samples().size() >= FEWEST_SAMPLES && dispersion < LEAST_DISPERSION;
        ValueScale scale = scaleOf(excerpt.view());
        if (!scale.isSmallAndFractional() && !even) {
            return Optional.empty();
        }
        return Optional.of(
                Finding.warning(
                        view.name(),
                        "is fitted as counts, but " + (even ? "its values vary less than counts can" : fractions(scale))
                                + ", as with logarithms. Most of its signal would be taken for noise. Give the raw counts, or fit it with --likelihood gaussian."));
    }

    /** For new samples, as they were read. */
    static Optional<Finding> beforePrediction(FittedModel model, View view) {
        Attributes prepared = model.attributes().child("preparation").child(view.name());
        boolean counts = model.link(view.name()) == EntryLikelihood.Link.LOG;
        boolean takesLogarithms = prepared.has("raw")
                ? prepared.number("raw") > 0
                : Preparation.of(model).transform(view.name()).equals(Transform.LOG_NORMALISE.label());
        if (!counts && !takesLogarithms) {
            return Optional.empty();
        }
        ValueScale scale = scaleOf(view);
        return (counts ? scale.isSmallAndFractional() : scale.looksLogged())
                ? Optional.of(
                        Finding.warning(
                                view.name(),
                                "looks like logarithms or normalised values: " + fractions(scale) + ". The model "
                                        + (counts ? "takes raw counts" : "takes the logarithms itself")
                                        + ", so the scores and predictions are not to be trusted. Give the values as they were given to the fit."))
                : Optional.empty();
    }

    private static String fractions(ValueScale scale) {
        return "most of its values have decimals, and none is above " + (int) Math.ceil(scale.largest());
    }

    private static ValueScale scaleOf(View view) {
        return ValueScale.of(
                new RowSource(view.samples().size(), view.features().size(), n -> {
                    SparseRow row = view.stored(n);
                    return RowEntries.of(row.size(), row::column, row::value);
                }));
    }
}
