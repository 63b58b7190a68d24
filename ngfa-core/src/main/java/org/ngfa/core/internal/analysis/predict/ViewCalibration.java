package org.ngfa.core.internal.analysis.predict;

/**
 * What samples left out taught about predicting one view.
 *
 * @param absent for a sample that lacks the view, or most of it
 * @param partial for the missing entries of a sample that has the view
 * @param typicalEntries how many entries a training sample with this view had, on average
 */
public record ViewCalibration(Blend absent, Blend partial, double typicalEntries) {
    /** No calibration. */
    public static final ViewCalibration NONE = new ViewCalibration(Blend.NONE, Blend.NONE, 0);

    /** The blend for a sample that has this many entries of the view. */
    public Blend forSampleWith(long entries) {
        return 2 * entries > typicalEntries ? partial : absent;
    }
}
