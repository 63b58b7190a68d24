package org.ngfa.core.internal.data.advice;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** Finds gaps that lie below a limit of detection. Their sign is that the features with most gaps have the lowest values. */
final class DetectionLimit {
    /** Fewer gaps than this share of the entries change little, whatever their cause. */
    private static final double LEAST_GAPS = 0.02;

    /** Of the ranks of the features' means with those of their gaps. Flagged spots of microarrays, which are not low, reach −0.3. */
    private static final double WEAKEST_CORRELATION = -0.5;

    /** In standard errors of that correlation if the gaps fall at random. */
    private static final double LEAST_EVIDENCE = 4;

    private DetectionLimit() {}

    static Optional<Finding> in(ViewExcerpt excerpt) {
        List<double[]> columns = excerpt.someColumns().stream()
                .filter(column -> column.length > 0)
                .toList();
        int samples = columns.stream().mapToInt(column -> column.length).max().orElse(0);
        double[] gaps = columns.stream()
                .mapToDouble(column -> 1 - (double) column.length / samples)
                .toArray();
        if (!(StatUtils.mean(gaps) >= LEAST_GAPS)) {
            return Optional.empty();
        }
        double correlation = new SpearmansCorrelation()
                .correlation(gaps, columns.stream().mapToDouble(StatUtils::mean).toArray());
        if (!(correlation < Math.min(WEAKEST_CORRELATION, -LEAST_EVIDENCE / Math.sqrt(gaps.length - 1.0)))) {
            return Optional.empty();
        }
        return Optional.of(
                Finding.warning(
                        excerpt.view().name(),
                        "has most of its gaps in the features with the lowest values, as under a limit of detection. The fit takes gaps to fall at random, so it will miss what they show. Add --likelihood censored."));
    }
}
