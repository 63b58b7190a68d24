package org.ngfa.experiments.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.View;

/** Means and spreads of a view's features over their observed entries. A feature with none has 0 for both. */
public final class ViewMoments {
    private ViewMoments() {}

    /** Each feature's mean. */
    public static double[] means(View view) {
        return IntStream.range(0, view.features().size())
                .mapToDouble(d -> mean(observed(view, d)))
                .toArray();
    }

    /** Each feature's root mean squared distance from its mean. */
    public static double[] spreads(View view) {
        return IntStream.range(0, view.features().size())
                .mapToDouble(d -> spread(observed(view, d)))
                .toArray();
    }

    private static double mean(double[] values) {
        // Measuring from the first value makes the mean of a constant feature exact, and so its spread 0.
        return values.length == 0
                ? 0
                : values[0] + Arrays.stream(values).map(x -> x - values[0]).sum() / values.length;
    }

    private static double spread(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0));
    }

    /** A feature's entries that are not missing. */
    public static double[] observed(View view, int feature) {
        return IntStream.range(0, view.samples().size())
                .mapToDouble(n -> view.get(n, feature))
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }
}
