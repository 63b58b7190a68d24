package org.ngfa.core.internal.inference.tile;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.model.ScaledView;

/**
 * What a pass needs to know of a view besides its tiles.
 *
 * @param present which of the samples the view has
 * @param gaps whether a sample that it has lacks a value
 * @param feature each kept feature, as a likelihood sees it
 * @param single whether its likelihood is expanded in single precision, where the kernels can do that
 */
public record ViewOutline(
        int samples,
        int features,
        IntPredicate present,
        boolean gaps,
        IntFunction<EntryFeature> feature,
        boolean single) {
    /** This outline, with or without single precision. */
    public ViewOutline inSingle(boolean wanted) {
        return new ViewOutline(samples, features, present, gaps, feature, wanted);
    }

    /** The outline of a view whose features are as {@code feature} says. */
    public static ViewOutline of(ScaledView view, IntFunction<EntryFeature> feature) {
        return new ViewOutline(
                view.keptCells().size(),
                view.size(),
                view::has,
                view.keptCells().stream().anyMatch(cells -> cells > 0 && cells < view.size()),
                feature,
                false);
    }
}
