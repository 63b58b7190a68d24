package org.ngfa.baselines.internal.ard;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.inverse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.baselines.Samples;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.SampleKernel;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Dataset;

/** The variational methods against the textbook updates and bound, written out with explicit matrices. */
class VariationalTest {
    private static final int FACTORS = 2;
    private static final long SEED = 5;
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    /** With 8 samples X·Xᵀ is stored; with 70 it is not, and the samples fill two strips. */
    @ParameterizedTest
    @ValueSource(ints = {8, 70})
    void gfaFollowsTheTextbook(int samples) {
        Dataset data = Samples.dense(samples, 66, 9, 0.7);
        FitRun run = gfa(data, FACTORS, false);
        Textbook book = new Textbook(data);
        double[][] relevance = {{FACTORS, FACTORS}, {FACTORS, FACTORS}};
        for (int iteration = 0; iteration < 4; iteration++) {
            double bound = 0;
            for (int m = 0; m < 2; m++) {
                bound += book.updateGroup(m, relevance[m]);
            }
            assertThat(run.step()).isCloseTo(bound + book.updateScoresAndNoise(), within(1e-6));
        }
        book.updateGroup(0, relevance[0]);
        book.assertAgrees(run.posterior());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bccaFollowsTheTextbook(boolean crossTerms) {
        Dataset data = Samples.dense(70, 66, 9, 0.7);
        FitRun run = new ElementArdRun(
                Samples.passes(data), FACTORS, new ElementArdRun.Options(1, 1, crossTerms, 1e-6), SEED);
        Textbook book = new Textbook(data);
        Arrays.fill(book.tau, 1);
        book.zz = book.zz.add(createRealIdentityMatrix(FACTORS).scalarMultiply(70));
        RealMatrix[] relevance = {
            createRealMatrix(66, FACTORS).scalarAdd(1),
            createRealMatrix(9, FACTORS).scalarAdd(1)
        };
        for (int iteration = 0; iteration < 4; iteration++) {
            double bound =
                    book.updateElements(0, relevance[0], crossTerms) + book.updateElements(1, relevance[1], crossTerms);
            assertThat(run.step()).isCloseTo(bound + book.updateScoresAndNoise(), within(1e-6));
        }
        book.assertAgrees(run.posterior());
    }

    @Test
    void theBoundsNeverFall() {
        Dataset data = Samples.dense(25, 30, 9, 1);
        for (FitRun run : new FitRun[] {
            gfa(data, 6, true),
            new ElementArdRun(Samples.passes(data), 6, new ElementArdRun.Options(1, 1, true, 1e-6), SEED)
        }) {
            double before = run.step();
            for (int iteration = 0; iteration < 300; iteration++) {
                double after = run.step();
                assertThat(after).isGreaterThan(before - 1e-6);
                before = after;
            }
        }
    }

    @Test
    void theRotationReachesTheSameOptimumFarSooner() {
        Dataset data = Samples.dense(25, 30, 20, 1);
        FitRun plain = gfa(data, FACTORS, false);
        FitRun rotated = gfa(data, FACTORS, true);
        for (int iteration = 0; iteration < 30; iteration++) {
            plain.step();
            rotated.step();
        }
        assertThat(plain.merit()).isLessThan(rotated.merit() - 0.01);
        for (int iteration = 0; iteration < 10_000; iteration++) {
            plain.step();
        }
        assertThat(plain.merit()).isCloseTo(rotated.merit(), within(1e-4));
    }

    private static FitRun gfa(Dataset data, int factors, boolean rotates) {
        ViewPasses passes = Samples.passes(data);
        return new GroupArdRun(passes, new SampleKernel(passes), factors, rotates, 1000, 1e-12, SEED);
    }

    private static final class Textbook {
        private final RealMatrix[] x;
        private final RealMatrix[] w = new RealMatrix[2];
        private final RealMatrix[] ww = new RealMatrix[2];
        private final double[] tau = {1000, 1000};
        private final int samples;
        private RealMatrix z;
        private RealMatrix zz;

        Textbook(Dataset data) {
            x = new RealMatrix[] {Samples.scaled(data, 0), Samples.scaled(data, 1)};
            samples = data.samples().size();
            z = createRealMatrix(new RandomStream(SEED).normals(FACTORS, samples))
                    .transpose();
            zz = z.transpose().multiply(z);
            Arrays.setAll(w, m -> createRealMatrix(x[m].getColumnDimension(), FACTORS));
        }

        /** q(W) and q(α) of GFA; returns E[log p(W|α) + log p(α) − log q(W) − log q(α)]. */
        double updateGroup(int m, double[] alpha) {
            int features = x[m].getColumnDimension();
            RealMatrix covariance = inverse(createRealDiagonalMatrix(alpha).add(zz.scalarMultiply(tau[m])));
            w[m] = x[m].transpose().multiply(z).multiply(covariance).scalarMultiply(tau[m]);
            ww[m] = w[m].transpose().multiply(w[m]).add(covariance.scalarMultiply(features));
            double bound = features * entropy(covariance);
            for (int k = 0; k < FACTORS; k++) {
                alpha[k] = (1e-14 + features / 2.0) / (1e-14 + ww[m].getEntry(k, k) / 2);
                bound += gammaTerms(1e-14, features, ww[m].getEntry(k, k));
            }
            return bound;
        }

        /** The same for BCCA, less the constant of its improper prior. */
        double updateElements(int m, RealMatrix alpha, boolean crossTerms) {
            RealMatrix products = x[m].transpose().multiply(z);
            RealMatrix variances = createRealMatrix(FACTORS, FACTORS);
            double bound = 0;
            for (int d = 0; d < products.getRowDimension(); d++) {
                for (int k = 0; k < FACTORS; k++) {
                    double variance = 1 / (alpha.getEntry(d, k) + tau[m] * zz.getEntry(k, k));
                    double other = !crossTerms ? 0 : w[m].getEntry(d, 1 - k) * zz.getEntry(0, 1);
                    double mean = variance * tau[m] * (products.getEntry(d, k) - other);
                    w[m].setEntry(d, k, mean);
                    variances.addToEntry(k, k, variance);
                    alpha.setEntry(d, k, 1 / (mean * mean + variance));
                    bound += Math.log(alpha.getEntry(d, k) * variance) / 2;
                }
            }
            ww[m] = w[m].transpose().multiply(w[m]).add(variances);
            return bound;
        }

        double updateScoresAndNoise() {
            RealMatrix covariance = inverse(createRealIdentityMatrix(FACTORS)
                    .add(ww[0].scalarMultiply(tau[0]))
                    .add(ww[1].scalarMultiply(tau[1])));
            z = x[0].multiply(w[0])
                    .scalarMultiply(tau[0])
                    .add(x[1].multiply(w[1]).scalarMultiply(tau[1]))
                    .multiply(covariance);
            zz = z.transpose().multiply(z).add(covariance.scalarMultiply(samples));
            double bound = samples * (entropy(covariance) - FACTORS * LOG_TWO_PI / 2) - zz.getTrace() / 2;
            for (int m = 0; m < 2; m++) {
                RealMatrix fitted = z.multiply(w[m].transpose());
                double error = Math.pow(x[m].subtract(fitted).getFrobeniusNorm(), 2)
                        + zz.multiply(ww[m]).getTrace()
                        - Math.pow(fitted.getFrobeniusNorm(), 2);
                double cells = samples * (double) x[m].getColumnDimension();
                tau[m] = cells / (1e-6 * cells + error);
                bound += gammaTerms(1e-6 * cells / 2, cells, error);
            }
            return bound;
        }

        void assertAgrees(RunResult posterior) {
            assertThat(Samples.real(posterior.scores().mean()).subtract(z).getNorm())
                    .isLessThan(1e-8);
            assertThat(Samples.real(posterior.views().get(0).loadings().mean())
                            .subtract(w[0])
                            .getNorm())
                    .isLessThan(1e-8);
            assertThat(posterior.views().get(1).noise().featureVariances().get(0))
                    .isCloseTo(1 / tau[1], within(1e-10));
        }

        private static double entropy(RealMatrix covariance) {
            return (FACTORS * (1 + LOG_TWO_PI) + Math.log(new LUDecomposition(covariance).getDeterminant())) / 2;
        }

        /** The expected log density of normal values, plus the expected log prior and the entropy of their precision. */
        private static double gammaTerms(double priorRate, double count, double squares) {
            double priorShape = 1e-14;
            double shape = priorShape + count / 2;
            double rate = priorRate + squares / 2;
            double meanLog = Gamma.digamma(shape) - Math.log(rate);
            double values = count / 2 * (meanLog - LOG_TWO_PI) - shape / rate * squares / 2;
            double prior = priorShape * Math.log(priorRate)
                    - Gamma.logGamma(priorShape)
                    + (priorShape - 1) * meanLog
                    - priorRate * shape / rate;
            return values + prior + shape - Math.log(rate) + Gamma.logGamma(shape) + (1 - shape) * Gamma.digamma(shape);
        }
    }
}
