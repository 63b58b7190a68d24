package org.ngfa.core.internal.inference.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.numerics.Vectors;

/**
 * How one view is centred and scaled inside a model, so that no answer depends on its units. Only the features that
 * vary are <em>kept</em>; engines number those from 0 and never see the others.
 */
public final class Scaling implements Serializable {
    /** The setting that every method shares. */
    public static final Setting<String> SCALE = Setting.choice(
            "scale", "view", List.of("view", "feature"), "Give each whole view, or each feature, unit variance");

    private static final long serialVersionUID = 1L;

    /** Beyond this, or its inverse, a variance in the user's units could leave the range of a double. */
    private static final double LARGEST_SCALE = 1e140;

    private final FeatureMoments moments;
    private final int[] kept;
    private final double[] centres;
    private final double[] inverseScales;

    /** Scales by feature, or by the pooled variance of the features that vary; or, unless {@code scaled}, not at all. */
    public Scaling(String view, FeatureMoments moments, boolean byFeature, boolean scaled) {
        this.moments = moments;
        kept = Vectors.where(moments.counts.length, d -> moments.varies[d]);
        if (kept.length == 0) {
            throw new InputException("No feature of view '" + view + "' takes two different values, so there is "
                    + "nothing to explain in it. It needs at least two samples that differ.");
        }
        double pooled = Arrays.stream(kept).mapToDouble(d -> moments.squares[d]).sum()
                / Arrays.stream(kept).mapToDouble(d -> moments.counts[d]).sum();
        centres = Arrays.stream(kept)
                .mapToDouble(d -> scaled ? moments.means[d] : 0)
                .toArray();
        inverseScales = Arrays.stream(kept)
                .mapToDouble(
                        d -> !scaled ? 1 : 1 / Math.sqrt(byFeature ? moments.squares[d] / moments.counts[d] : pooled))
                .toArray();
        if (!Arrays.stream(inverseScales).allMatch(inverse -> inverse < LARGEST_SCALE && inverse > 1 / LARGEST_SCALE)) {
            throw new InputException("The values of view '" + view + "' are too large or too small to compute with. "
                    + "Change its units so that their spread lies between 1e-140 and 1e140.");
        }
    }

    /** The number of kept features. */
    public int size() {
        return kept.length;
    }

    /** The column of the view that a kept feature came from. */
    public int column(int feature) {
        return kept[feature];
    }

    /** How many of the features before this column of the view are kept. */
    public int keptBefore(int column) {
        int found = Arrays.binarySearch(kept, column);
        return found < 0 ? -found - 1 : found;
    }

    /** The sum of a kept feature's squared entries, once scaled. */
    public double squares(int feature) {
        return moments.squares[kept[feature]] * inverseScales[feature] * inverseScales[feature];
    }

    /** A kept feature's value inside the model. */
    public double scaled(int feature, double value) {
        return (value - centres[feature]) * inverseScales[feature];
    }

    /** What a zero of each kept feature is inside the model. */
    public double[] zeros() {
        return IntStream.range(0, size()).mapToDouble(d -> scaled(d, 0)).toArray();
    }

    /** What is taken off a kept feature. */
    double centre(int feature) {
        return centres[feature];
    }

    /** What a kept feature is divided by. */
    public double scale(int feature) {
        return 1 / inverseScales[feature];
    }

    FeatureMoments moments() {
        return moments;
    }

    /** A kept feature as a likelihood sees it. */
    EntryFeature feature(int feature, String name) {
        return new EntryFeature(
                name,
                centres[feature],
                inverseScales[feature],
                moments.least[kept[feature]],
                moments.largest[kept[feature]]);
    }
}
