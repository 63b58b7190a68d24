package org.ngfa.core.analysis;

import java.util.List;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.analysis.calibration.Calibrator;
import org.ngfa.core.internal.model.design.Courses;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.model.design.SampleGroups;

/**
 * The accuracy with which one view is predicted in samples that a fit has not seen. An {@link Analysis} measures it on
 * the samples that each of its refits left out.
 *
 * <p>Each R² is 1 minus the ratio of two squared errors: that of the prediction, and that of the features' training
 * means. It is taken on the scale of the fit, and is NaN where it could not be measured.
 * {@link org.ngfa.core.Prediction} explains the dense remainder.
 *
 * @param view the view's name
 * @param samples how many samples left out had this view and another
 * @param fromOthers R² of the whole view from the other views, as {@link FittedModel#predict} gives it
 * @param fromOthersByFactors the same from the factors alone, without the dense remainder
 * @param remainderWeight the dense remainder's share in that prediction
 * @param widening what the standard deviations of that prediction were multiplied by, to cover 90%
 * @param imputed R² of hidden entries from the sample's other entries, in this view and the others
 * @param beyondCovariates R² from the other views against what the metadata alone predict, through covariates, groups or
 *     time. It says what the views have in common besides those. Without them it is about {@code fromOthers}.
 */
public record HeldOut(
        String view,
        int samples,
        double fromOthers,
        double fromOthersByFactors,
        double remainderWeight,
        double widening,
        double imputed,
        double beyondCovariates) {
    /** The scores of a model without covariates, groups or time. */
    public HeldOut(
            String view,
            int samples,
            double fromOthers,
            double fromOthersByFactors,
            double remainderWeight,
            double widening,
            double imputed) {
        this(view, samples, fromOthers, fromOthersByFactors, remainderWeight, widening, imputed, fromOthers);
    }

    /** One for each view of the model; none if it was fitted without resamples. */
    public static List<HeldOut> of(FittedModel model) {
        Attributes stored = model.attributes().child("prediction");
        return model.views().stream()
                .map(FittedView::name)
                .filter(stored.children()::containsKey)
                .map(view -> read(view, stored.child(view), usesMetadata(model)))
                .toList();
    }

    private static boolean usesMetadata(FittedModel model) {
        return Effects.of(model).isPresent()
                || SampleGroups.of(model).isPresent()
                || Courses.of(model).isPresent();
    }

    /** A model of release 1.1.0 has no score beyond its covariates. */
    private static HeldOut read(String view, Attributes stored, boolean usesMetadata) {
        Attributes absent = stored.child("absent");
        return new HeldOut(
                view,
                absent.has("samples") ? (int) absent.number("samples") : 0,
                number(absent, "r2"),
                number(absent, "r2 of factors"),
                number(absent, "weight"),
                number(absent, "widening"),
                number(stored.child("partial"), "r2"),
                number(
                        absent,
                        usesMetadata || absent.has(Calibrator.BEYOND_COVARIATES)
                                ? Calibrator.BEYOND_COVARIATES
                                : "r2"));
    }

    private static double number(Attributes stored, String name) {
        return stored.has(name) ? stored.number(name) : Double.NaN;
    }
}
