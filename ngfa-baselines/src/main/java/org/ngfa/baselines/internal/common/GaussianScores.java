package org.ngfa.baselines.internal.common;

import java.util.List;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/** The normal posterior of the scores of complete data under a standard normal prior. Samples share one covariance. */
public final class GaussianScores {
    /** A factor whose mean scores have a smaller mean square has fallen back to its prior. */
    private static final double UNUSED = 1e-7;

    private final int samples;
    private double[][] mean;
    private double[][] covariance;
    private double[][] moments;
    private double logDeterminant;

    /** A draw from the prior, taken as certain. */
    public GaussianScores(int factors, int samples, RandomStream random) {
        this.samples = samples;
        mean = random.normals(factors, samples);
        covariance = new double[factors][factors];
        moments = secondMoments();
    }

    /** Gives the scores the covariance of their prior. */
    public void widen() {
        covariance = RowMatrices.identity(factors());
        moments = secondMoments();
    }

    public int factors() {
        return mean.length;
    }

    /** Factor × sample. */
    public double[][] mean() {
        return mean;
    }

    /** E[Z·Zᵀ]. */
    public double[][] moments() {
        return moments;
    }

    /** Of the covariance. */
    public double logDeterminant() {
        return logDeterminant;
    }

    /** The posterior given each view's sums and noise precision. */
    public void update(List<ViewPasses.Sums> views, double[] noisePrecisions) {
        double[][] precision = RowMatrices.identity(views.get(0).gram().length);
        double[][] shift = new double[precision.length][samples];
        for (int m = 0; m < views.size(); m++) {
            RowMatrices.add(precision, noisePrecisions[m], views.get(m).gram());
            RowMatrices.add(shift, noisePrecisions[m], views.get(m).products());
        }
        SmallMatrices.Inverse inverse = SmallMatrices.invertDefinite(precision);
        covariance = inverse.matrix();
        logDeterminant = -inverse.logDeterminant();
        mean = RowMatrices.times(covariance, shift);
        moments = secondMoments();
    }

    /** Replaces the posterior by a draw from it. */
    public void draw(RandomStream random) {
        RowMatrices.add(
                mean, 1, RowMatrices.times(SmallMatrices.cholesky(covariance), random.normals(factors(), samples)));
        covariance = new double[factors()][factors()];
        moments = secondMoments();
    }

    /** Maps the scores linearly, given the second moments that result and the log determinant of the inverse map. */
    public void map(double[][] map, double[][] mappedMoments, double inverseLogDeterminant) {
        mean = RowMatrices.times(map, mean);
        covariance = RowMatrices.sandwich(map, covariance);
        moments = mappedMoments;
        logDeterminant -= 2 * inverseLogDeterminant;
    }

    /** E‖X − Zᵀ·W‖² of a view whose entries have this sum of squares. */
    public double error(ViewPasses.Sums view, double squares) {
        return Math.max(
                squares - 2 * RowMatrices.dot(mean, view.products()) + RowMatrices.dot(moments, view.gram()), 0);
    }

    /** KL(q ‖ prior). */
    public double divergence() {
        return (RowMatrices.trace(moments) - samples * (factors() + logDeterminant)) / 2;
    }

    public int[] used() {
        return Vectors.where(factors(), k -> Vectors.dot(mean[k], mean[k]) > UNUSED * samples);
    }

    /** Drops all other factors. */
    public void keep(int[] kept) {
        mean = RowMatrices.selectRows(mean, kept);
        covariance = RowMatrices.selectColumns(RowMatrices.selectRows(covariance, kept), kept);
        moments = RowMatrices.selectColumns(RowMatrices.selectRows(moments, kept), kept);
    }

    public Estimate estimate() {
        return new Estimate(
                Matrix.generate(samples, factors(), (n, k) -> mean[k][n]),
                Matrix.generate(samples, factors(), (n, k) -> covariance[k][k]));
    }

    public void sync(StateFields state) {
        mean = state.sync(mean);
        covariance = state.sync(covariance);
        moments = state.sync(moments);
    }

    private double[][] secondMoments() {
        double[][] sums = RowMatrices.symmetricProduct(mean, mean);
        RowMatrices.add(sums, samples, covariance);
        return sums;
    }
}
