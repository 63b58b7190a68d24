package org.ngfa.core.internal.analysis.screening;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.internal.model.design.LeastSquares;
import org.ngfa.core.numerics.Vectors;

/**
 * A near-copy as its representative explains it: copy = intercept + slope × representative + covariates × effects + noise.
 *
 * @param effects what each covariate adds to the copy beyond its effect on the representative
 * @param effectVariances their squared standard errors
 * @param noise the variance that is the copy's own
 * @param spread the copy's standard deviation over the representative's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record CopyRegression(
        double intercept, double slope, double[] effects, double[] effectVariances, double noise, double spread) {
    /** Least squares over the samples that have both features. Each argument has an entry for each sample. */
    static CopyRegression of(double[] representative, double[] copy, double[][] covariates) {
        int width = covariates[0].length;
        int[] both = Vectors.where(copy.length, n -> !Double.isNaN(representative[n] + copy[n]));
        PairMoments plain = PairMoments.of(copy.length, n -> representative[n], n -> copy[n]);
        if (!(plain.firstVariance() > 0)) {
            return new CopyRegression(
                    both.length == 0 ? 0 : plain.secondMean(), 0, new double[width], new double[width], 0, 1);
        }
        LeastSquares design = LeastSquares.of(covariates, both);
        double[] x = Arrays.stream(both)
                .mapToDouble(n -> representative[n] - plain.firstMean())
                .toArray();
        double[] y = Arrays.stream(both)
                .mapToDouble(n -> copy[n] - plain.secondMean())
                .toArray();
        double[] xLeft = design.residuals(x);
        double[] yLeft = design.residuals(y);
        PairMoments partial = PairMoments.of(both.length, n -> xLeft[n], n -> yLeft[n]);
        double slope = partial.firstVariance() > 0 ? partial.slope() : 0;
        Vectors.add(y, -slope, x);
        double[] own = design.coefficients(y);
        double noise = Math.max(partial.secondVariance() - slope * partial.covariance(), 0)
                * both.length
                / Math.max(both.length - design.rank() - 1, 1);
        return new CopyRegression(
                plain.secondMean() - slope * plain.firstMean() + own[width],
                slope,
                Arrays.copyOf(own, width),
                IntStream.range(0, width)
                        .mapToDouble(c -> noise * design.variance(c))
                        .toArray(),
                noise,
                Math.sqrt(plain.secondVariance() / plain.firstVariance()));
    }
}
