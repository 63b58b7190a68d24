package org.ngfa.core.internal.analysis.calibration;

import java.util.List;

/**
 * The errors, truth less prediction on the scale of the fit, of one sample's hidden entries in one view.
 *
 * @param refit which refit left the sample out
 * @param baselineSquares the sum of squared errors of the training means
 * @param metadataSquares the same of what the refit expects from the sample's metadata alone, with no view given
 * @param factors the error of each entry's prediction from the factors
 * @param spreads the standard deviation of each such prediction
 * @param remainder for each of {@link #PENALTIES}, the errors of the dense remainder; none if it does not apply
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record LeftOutErrors(
        String sample,
        int refit,
        double baselineSquares,
        double metadataSquares,
        double[] factors,
        double[] spreads,
        double[][] remainder) {
    /** The penalties that are tried, in {@link CovarianceSummary#penaltyUnit}s. */
    static final List<Double> PENALTIES = List.of(1.0 / 243, 1.0 / 81, 1.0 / 27, 1.0 / 9, 1.0 / 3, 1.0, 3.0, 9.0, 27.0);

    /** The error of an entry when the remainder of one penalty has this weight. */
    double blended(int entry, int penalty, double weight) {
        return factors[entry] - weight * gain(entry, penalty);
    }

    /** The remainder's prediction of an entry less the factors'. */
    double gain(int entry, int penalty) {
        return remainder.length == 0 ? 0 : factors[entry] - remainder[penalty][entry];
    }

    double squares(int penalty, double weight) {
        double sum = 0;
        for (int entry = 0; entry < factors.length; entry++) {
            double error = blended(entry, penalty, weight);
            sum += error * error;
        }
        return sum;
    }
}
