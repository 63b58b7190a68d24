package org.ngfa.core.internal.model.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * The regression of any values on the covariates of some samples and a constant. With X for the design, Q = X·L has
 * orthonormal columns, so the coefficients of values y are L·Qᵀy. A column that the others determine gets a share of theirs.
 */
public final class LeastSquares {
    /** A direction of the design with less than this share of a column's sum of squares is rounding error. */
    private static final double NEGLIGIBLE = 1e-10;

    private final double[][] basis;
    private final double[][] toCoefficients;

    /** Takes a row of covariates for each sample, of which there is at least one. */
    public LeastSquares(double[][] rows) {
        int width = rows[0].length + 1;
        Matrix design = Matrix.generate(rows.length, width, (n, c) -> c == width - 1 ? 1 : rows[n][c]);
        double[][] columns = IntStream.range(0, width).mapToObj(design::column).toArray(double[][]::new);
        double[] units = Arrays.stream(columns)
                .mapToDouble(column -> Math.sqrt(Vectors.dot(column, column)))
                .map(length -> length > 0 ? 1 / length : 0)
                .toArray();
        double[][] gram = Matrix.generate(
                        width, width, (i, j) -> units[i] * units[j] * Vectors.dot(columns[i], columns[j]))
                .toArray();
        SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(gram);
        int rank = (int) Arrays.stream(spectrum.values())
                .filter(value -> value > NEGLIGIBLE)
                .count();
        toCoefficients = Matrix.generate(
                        width, rank, (c, j) -> units[c] * spectrum.vectors()[c][j] / Math.sqrt(spectrum.values()[j]))
                .toArray();
        basis = RowMatrices.times(design.toArray(), toCoefficients);
    }

    /** The regression on these of the rows. */
    public static LeastSquares of(double[][] rows, int[] chosen) {
        return new LeastSquares(Arrays.stream(chosen).mapToObj(n -> rows[n]).toArray(double[][]::new));
    }

    /** The number of independent columns, the constant among them. */
    public int rank() {
        return toCoefficients[0].length;
    }

    /** A sample's row of Q. */
    public double[] basis(int sample) {
        return basis[sample];
    }

    /** The weight of a sample's own value in its fitted value, from 0 to 1. */
    public double leverage(int sample) {
        return Vectors.dot(basis[sample], basis[sample]);
    }

    /** The weight of a sample's value in the coefficient of a covariate. */
    public double weight(int covariate, int sample) {
        return Vectors.dot(toCoefficients[covariate], basis[sample]);
    }

    /** The variance of a covariate's coefficient for independent values of variance 1. */
    public double variance(int covariate) {
        return Vectors.dot(toCoefficients[covariate], toCoefficients[covariate]);
    }

    /** The coefficient of each covariate, and last of the constant. */
    public double[] coefficients(double[] values) {
        double[] projection = projection(values);
        return Arrays.stream(toCoefficients)
                .mapToDouble(row -> Vectors.dot(row, projection))
                .toArray();
    }

    /** The values less the fitted ones. */
    public double[] residuals(double[] values) {
        double[] projection = projection(values);
        double[] residuals = new double[values.length];
        Arrays.setAll(residuals, n -> values[n] - Vectors.dot(basis[n], projection));
        return residuals;
    }

    private double[] projection(double[] values) {
        double[] projection = new double[rank()];
        for (int n = 0; n < values.length; n++) {
            Vectors.add(projection, values[n], basis[n]);
        }
        return projection;
    }
}
