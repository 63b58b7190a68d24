package org.ngfa.core.inference;

import java.util.Map;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/**
 * The estimates of the model's optional parts for one view, such as the effects of covariates or the size factors of
 * counts. A component is empty if the model lacks that part.
 *
 * @param loadingStates the loading prior's state by factor, for the factors that are at work in the view
 * @param effects kept feature × covariate
 * @param parameters the likelihood's parameter for each kept feature
 * @param logSizeFactors for each sample
 */
public record PartEstimates(
        Map<Integer, Series> loadingStates, Estimate effects, Series parameters, Series logSizeFactors) {
    /** Nothing. */
    public static final PartEstimates NONE = new PartEstimates(
            Map.of(), new Estimate(Matrix.of(new double[0][]), Matrix.of(new double[0][])), Series.of(), Series.of());

    /** Copies the map. */
    public PartEstimates {
        loadingStates = Map.copyOf(loadingStates);
    }
}
