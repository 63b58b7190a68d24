package org.ngfa.spark.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import org.ngfa.core.internal.inference.tile.Axis;

/**
 * A rectangle of a view's entries, in the user's units and the order of the file.
 *
 * @param turned whether the entries lie feature by feature, and not sample by sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed; a copy would double the memory of reading.
public record EntryBlock(int firstSample, int samples, int firstFeature, int features, boolean turned, double[] cells)
        implements Serializable {
    /** One entry, counted as in the view. */
    public double get(int sample, int feature) {
        int n = sample - firstSample;
        int d = feature - firstFeature;
        return cells[turned ? d * samples + n : n * features + d];
    }

    /** What this block holds of these samples, ascending, with them counted anew. It may be nothing. */
    EntryBlock select(int[] kept) {
        int first = before(kept, firstSample);
        int count = before(kept, firstSample + samples) - first;
        double[] picked = new double[count * features];
        Arrays.setAll(picked, i -> get(kept[first + i / features], firstFeature + i % features));
        return new EntryBlock(first, count, firstFeature, features, false, picked);
    }

    private static int before(int[] sorted, int bound) {
        int found = Arrays.binarySearch(sorted, bound);
        return found < 0 ? -found - 1 : found;
    }

    public int from(Axis axis) {
        return axis == Axis.SAMPLES ? firstSample : firstFeature;
    }

    public int to(Axis axis) {
        return from(axis) + (axis == Axis.SAMPLES ? samples : features);
    }
}
