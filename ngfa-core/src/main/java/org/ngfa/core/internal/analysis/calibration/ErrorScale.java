package org.ngfa.core.internal.analysis.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.likelihood.EntryLikelihood;

/** The scale on which predictions of one sample's entries are judged. */
@FunctionalInterface
interface ErrorScale {
    /** The truth less these predictions. */
    double[] errors(double[] predicted);

    /**
     * The scale of the fit. For counts it is log(1 + x), and predictions are first scaled to the true total: a sample's
     * depth says nothing about what the views share, and raw errors would be those of the few largest features.
     */
    static ErrorScale of(EntryLikelihood.Link link, double[] truth, double[] scales) {
        if (link != EntryLikelihood.Link.LOG) {
            return predicted -> IntStream.range(0, truth.length)
                    .mapToDouble(i -> (truth[i] - predicted[i]) / scales[i])
                    .toArray();
        }
        return predicted -> {
            double depth = Arrays.stream(truth).sum()
                    / Math.max(Arrays.stream(predicted).sum(), Double.MIN_NORMAL);
            return IntStream.range(0, truth.length)
                    .mapToDouble(i -> Math.log1p(truth[i]) - (predicted[i] > 0 ? Math.log1p(depth * predicted[i]) : 0))
                    .toArray();
        };
    }
}
