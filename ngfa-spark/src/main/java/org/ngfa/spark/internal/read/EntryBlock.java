package org.ngfa.spark.internal.read;

import java.io.Serializable;
import org.ngfa.core.internal.tile.Axis;

/**
 * A rectangle of a view's cells, in the user's units and the order of the file.
 *
 * @param turned whether the cells lie feature by feature, and not sample by sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed; a copy would double the memory of reading.
public record EntryBlock(int firstSample, int samples, int firstFeature, int features, boolean turned, double[] cells)
        implements Serializable {
    /** One cell, counted as in the view. */
    public double get(int sample, int feature) {
        int n = sample - firstSample;
        int d = feature - firstFeature;
        return cells[turned ? d * samples + n : n * features + d];
    }

    public int from(Axis axis) {
        return axis == Axis.SAMPLES ? firstSample : firstFeature;
    }

    public int to(Axis axis) {
        return from(axis) + (axis == Axis.SAMPLES ? samples : features);
    }
}
