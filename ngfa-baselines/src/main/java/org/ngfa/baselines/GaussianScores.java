package org.ngfa.baselines;

import java.util.List;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;

/** The normal posterior of the scores of complete data under a standard normal prior. Samples share one covariance. */
final class GaussianScores {
    /** A factor whose mean scores have a smaller mean square has fallen back to its prior. */
    private static final double UNUSED = 1e-7;

    private final int samples;
    private double[][] mean;
    private double[][] covariance;
    private double[][] moments;
    private double logDeterminant;

    /** A draw from the prior, taken as certain. */
    GaussianScores(int factors, int samples, Variates random) {
        this.samples = samples;
        mean = Rows.normal(factors, samples, random);
        covariance = new double[factors][factors];
        moments = secondMoments();
    }

    int factors() {
        return mean.length;
    }

    /** Factor × sample. */
    double[][] mean() {
        return mean;
    }

    /** E[Z·Zᵀ]. */
    double[][] moments() {
        return moments;
    }

    /** Of the covariance. */
    double logDeterminant() {
        return logDeterminant;
    }

    /** The posterior given each view's sums and noise precision. */
    void update(List<ViewPasses.Sums> views, double[] noisePrecisions) {
        double[][] precision = Square.identity(views.get(0).gram().length);
        double[][] shift = new double[precision.length][samples];
        for (int m = 0; m < views.size(); m++) {
            Rows.add(precision, noisePrecisions[m], views.get(m).gram());
            Rows.add(shift, noisePrecisions[m], views.get(m).products());
        }
        Square.Inverse inverse = Square.invertDefinite(precision);
        covariance = inverse.matrix();
        logDeterminant = -inverse.logDeterminant();
        mean = Rows.combine(covariance, shift);
        moments = secondMoments();
    }

    /** Replaces the posterior by a draw from it. */
    void draw(Variates random) {
        Rows.add(mean, 1, Rows.combine(Square.cholesky(covariance), Rows.normal(factors(), samples, random)));
        covariance = new double[factors()][factors()];
        moments = secondMoments();
    }

    void rotate(Rotation rotation) {
        mean = Rows.combine(rotation.scoreMap(), mean);
        covariance = Square.sandwich(rotation.scoreMap(), covariance);
        moments = rotation.scoreMoments();
        logDeterminant -= 2 * rotation.logDeterminant();
    }

    /** E‖X − Zᵀ·W‖² of a view whose cells have this sum of squares. */
    double error(ViewPasses.Sums view, double squares) {
        return Math.max(squares - 2 * Rows.dot(mean, view.products()) + Rows.dot(moments, view.gram()), 0);
    }

    /** KL(q ‖ prior). */
    double divergence() {
        return (Square.trace(moments) - samples * (factors() + logDeterminant)) / 2;
    }

    int[] used() {
        return Rows.where(factors(), k -> Rows.dot(mean[k], mean[k]) > UNUSED * samples);
    }

    /** Drops all other factors. */
    void keep(int[] kept) {
        mean = Rows.select(mean, kept);
        covariance = Square.select(covariance, kept);
        moments = Square.select(moments, kept);
    }

    Estimate estimate() {
        return new Estimate(
                Matrix.generate(samples, factors(), (n, k) -> mean[k][n]),
                Matrix.generate(samples, factors(), (n, k) -> covariance[k][k]));
    }

    void pass(Tape tape) {
        mean = tape.pass(mean);
        covariance = tape.pass(covariance);
        moments = tape.pass(moments);
    }

    private double[][] secondMoments() {
        double[][] sums = Rows.symmetricProduct(mean, mean);
        Rows.add(sums, samples, covariance);
        return sums;
    }
}
