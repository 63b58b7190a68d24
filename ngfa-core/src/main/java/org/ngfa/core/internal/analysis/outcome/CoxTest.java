package org.ngfa.core.internal.analysis.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * One score's effect on survival, by Cox regression beside the covariates.
 *
 * @param effect the log hazard ratio for one unit of the score
 * @param p of the likelihood ratio test, which unlike Wald's holds where the score all but orders the events
 */
public record CoxTest(int samples, int events, double effect, double standardError, double p) {
    /** On inputs of unit variance. It changes no estimate that the data determine, and keeps all others finite. */
    private static final double PENALTY = 1e-6;

    /** Uses the samples that have a time and a score. The covariates are sample × covariate. */
    public static CoxTest of(Target survival, double[] scores, double[][] covariates) {
        int[] samples = Arrays.stream(survival.known())
                .filter(n -> !Double.isNaN(scores[n]))
                .toArray();
        Target target = survival.select(samples);
        double[] own = Vectors.select(scores, samples);
        double spread = Math.sqrt(StatUtils.populationVariance(own));
        if (target.eventCount() == 0 || !(spread > 0)) {
            return new CoxTest(samples.length, target.eventCount(), Double.NaN, Double.NaN, 1);
        }
        Response response = new PartialLikelihood(target);
        Regression with = fit(response, inputs(own, covariates, samples));
        Regression without = fit(response, inputs(new double[own.length], covariates, samples));
        return new CoxTest(
                samples.length,
                target.eventCount(),
                with.weights()[0] / spread,
                Math.sqrt(with.covariance()[0][0]) / spread,
                Gamma.regularizedGammaQ(0.5, Math.max(with.logLikelihood() - without.logLikelihood(), 0)));
    }

    /** The hazard ratio at so many standard errors from the estimate. */
    public double hazardRatio(double errors) {
        return Math.exp(effect + errors * standardError);
    }

    private static double[][] inputs(double[] first, double[][] covariates, int[] samples) {
        List<double[]> columns = new ArrayList<>(List.of(first));
        columns.addAll(List.of(RowMatrices.transpose(RowMatrices.selectRows(covariates, samples))));
        return RowMatrices.transpose(columns.stream().map(CoxTest::standardised).toArray(double[][]::new));
    }

    private static double[] standardised(double[] column) {
        double mean = StatUtils.mean(column);
        double spread = Math.sqrt(StatUtils.populationVariance(column, mean));
        return Arrays.stream(column)
                .map(value -> spread > 0 ? (value - mean) / spread : 0)
                .toArray();
    }

    private static Regression fit(Response response, double[][] inputs) {
        return Regression.of(response, inputs, Vectors.filled(inputs[0].length, PENALTY));
    }
}
