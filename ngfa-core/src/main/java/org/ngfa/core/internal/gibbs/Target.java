package org.ngfa.core.internal.gibbs;

import java.util.List;
import org.ngfa.core.Series;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.internal.tile.Products;

/**
 * The posterior that is sampled: the model, and all that the moves know of the data.
 *
 * @param model the model; every factor of its truncation is sampled
 * @param products the passes over the data
 * @param views the observed cells of each view
 */
record Target(ModelSpec model, Products products, List<Observed> views) {
    /** How many cells of a view are observed, for each sample and for each feature. */
    record Observed(Series bySample, Series byFeature) {}

    static Target of(ModelSpec model, PreparedData data) {
        return new Target(
                model,
                data.products(),
                data.views().stream()
                        .map(view ->
                                new Observed(view.keptCells(), Series.generate(view.size(), view.scaling()::observed)))
                        .toList());
    }
}
