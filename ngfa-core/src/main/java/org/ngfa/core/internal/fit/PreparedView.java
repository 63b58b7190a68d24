package org.ngfa.core.internal.fit;

import java.util.List;
import org.ngfa.core.Series;

/**
 * What a method knows of one view besides its products.
 *
 * @param name the view's name
 * @param features the names of all its features, kept or not
 * @param scaling its centring and scaling
 * @param observedCells for each sample of the data set, its observed cells among all features
 * @param keptCells the same among the kept features; a sample with none is absent from the view
 */
public record PreparedView(
        String name, List<String> features, Scaling scaling, Series observedCells, Series keptCells) {
    /** The number of kept features, D. */
    public int size() {
        return scaling.size();
    }

    /** The number of observed cells that take part. */
    public double cells() {
        return keptCells.stream().sum();
    }

    /** Whether a sample has a cell that takes part. */
    public boolean has(int sample) {
        return keptCells.get(sample) > 0;
    }

    /** Whether every sample has every kept feature. */
    public boolean isComplete() {
        return cells() == (double) size() * keptCells.size();
    }
}
