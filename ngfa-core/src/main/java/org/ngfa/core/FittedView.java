package org.ngfa.core;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link FittedModel} that describes one view: its loadings, its noise and the variance explained. The
 * numbers are in the units of the input, so an entry is its feature's centre, plus scores times loadings, plus noise.
 *
 * @param name the view's name
 * @param features the features' names, in the input's order
 * @param centres each feature's value at scores of 0; 0 for a feature that was wholly missing
 * @param scales what each feature was divided by inside the model; 0 for a constant or wholly missing feature, which
 *     takes no part
 * @param loadings feature × factor, the moments of z·w
 * @param inclusion feature × factor, the probability that a loading is not zero; null if the method has none
 * @param noise the noise variances
 * @param observedCells for each sample of the model, how many of its entries were observed in this view
 * @param varianceExplained for each factor alone, the fraction of the scaled view's variance that it explains
 * @param totalVarianceExplained the fraction that all factors explain together
 */
public record FittedView(
        String name,
        List<String> features,
        Series centres,
        Series scales,
        Estimate loadings,
        @Nullable Matrix inclusion,
        Noise noise,
        Series observedCells,
        Series varianceExplained,
        double totalVarianceExplained) {
    /** The share of a view's variance from which a factor counts as reaching it. */
    private static final double REACH = 0.005;

    /** Checks that the shapes agree. */
    public FittedView {
        features = List.copyOf(features);
        int size = features.size();
        int factors = varianceExplained.size();
        if (centres.size() != size
                || scales.size() != size
                || noise.featureVariances().size() != size
                || noise.sampleFactors().size() != observedCells.size()
                || !hasShape(loadings.mean(), size, factors)
                || (inclusion != null && !hasShape(inclusion, size, factors))) {
            throw new IllegalArgumentException("The parts of view '" + name + "' differ in size.");
        }
    }

    /**
     * Whether a factor, counted from 0, is at work in this view: it explains 0.5% of the variance, or, where the method
     * has inclusion probabilities, one of its loadings is at least 99% certain not to be zero. That can be a
     * mere trace; {@link FittedModel#viewsOf} says which views share a factor.
     */
    public boolean isReachedBy(int factor) {
        return varianceExplained.get(factor) >= REACH
                || (inclusion != null && Arrays.stream(inclusion.column(factor)).anyMatch(chance -> chance >= 0.99));
    }

    private static boolean hasShape(Matrix matrix, int rows, int columns) {
        return matrix.rows() == rows && matrix.columns() == columns;
    }
}
