package org.ngfa.core.inference;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The matrix that a {@linkplain Passes pass} multiplies a view by. It holds either scores, with a row for each sample,
 * or loadings, with a row for each feature. The arrays are read during the pass, and are not kept.
 *
 * @param mean flat and row-major
 * @param variance of the same shape, added to the diagonal of the Gram matrix; null for none
 * @param rowLength the length of a row of {@code mean}
 * @param columns the columns to use, in order
 * @param weights one for each row; null for 1
 * @param wanted which sums the pass needs
 * @param expansion for a view under an entry likelihood; null to multiply the view's values themselves
 */
@SuppressWarnings("ArrayRecordComponent") // Borrowed for one pass; a copy would cost as much as the update.
public record Operand(
        double[] mean,
        double @Nullable [] variance,
        int rowLength,
        int[] columns,
        double @Nullable [] weights,
        Wanted wanted,
        @Nullable Expansion expansion) {
    /** The choice of sums that a pass works out. Each constant includes the sums of those before it. */
    public enum Wanted {
        PRODUCTS,
        GRAM,
        SQUARES
    }

    /** An operand without an expansion. */
    public Operand(
            double[] mean,
            double @Nullable [] variance,
            int rowLength,
            int[] columns,
            double @Nullable [] weights,
            Wanted wanted) {
        this(mean, variance, rowLength, columns, weights, wanted, null);
    }

    /** This operand with an expansion. */
    public Operand expanded(Expansion around) {
        return new Operand(mean, variance, rowLength, columns, weights, wanted, around);
    }

    /** The mean in a row and one of the columns used. */
    public double mean(int row, int column) {
        return mean[row * rowLength + columns[column]];
    }

    /** The variance, likewise. */
    public double variance(int row, int column) {
        return variance == null ? 0 : variance[row * rowLength + columns[column]];
    }

    /** All columns of a matrix, with no variance and no weights. */
    public static Operand of(double[] mean, int width, Wanted wanted) {
        return new Operand(mean, null, width, IntStream.range(0, width).toArray(), null, wanted);
    }

    /** The number of columns used. */
    public int width() {
        return columns.length;
    }
}
