package org.ngfa.core.internal.model.scores;

/** A symmetric matrix whose entries are zero further than {@code width} from the diagonal. It stores the lower band. */
final class BandMatrix {
    private final int size;
    private final int width;
    private final double[] values;

    BandMatrix(int size, int width) {
        this.size = size;
        this.width = width;
        this.values = new double[size * (width + 1)];
    }

    /** An entry within the band. */
    double get(int row, int column) {
        return row >= column ? values[origin(row) + column] : values[origin(column) + row];
    }

    /** Adds to an entry on or below the diagonal, and so to its mirror image. */
    void add(int row, int column, double value) {
        values[origin(row) + column] += value;
    }

    /** The first column of a row's band. */
    int first(int row) {
        return Math.max(row - width, 0);
    }

    BandMatrix times(double multiplier) {
        BandMatrix product = new BandMatrix(size, width);
        for (int i = 0; i < values.length; i++) {
            product.values[i] = multiplier * values[i];
        }
        return product;
    }

    /** Factorises a positive definite matrix in place, which must not be used afterwards. */
    Cholesky factorise() {
        for (int i = 0; i < size; i++) {
            int row = origin(i);
            int first = first(i);
            for (int j = first; j <= i; j++) {
                int other = origin(j);
                double rest = values[row + j];
                for (int k = first; k < j; k++) {
                    rest -= values[row + k] * values[other + k];
                }
                values[row + j] = j < i ? rest / values[other + j] : Math.sqrt(rest);
            }
        }
        return new Cholesky();
    }

    /** Where column 0 of a row would be stored. */
    private int origin(int row) {
        return (row + 1) * width;
    }

    /** The lower triangular L of A = L·Lᵀ. */
    final class Cholesky {
        double logDeterminant() {
            LogProduct product = new LogProduct();
            for (int i = 0; i < size; i++) {
                product.multiply(get(i, i));
            }
            return 2 * product.log();
        }

        /** Replaces a flat matrix of this many columns by L⁻¹ times it. */
        void solveLower(double[] right, int columns) {
            for (int i = 0; i < size; i++) {
                for (int j = first(i); j < i; j++) {
                    subtract(right, columns, i, j, values[origin(i) + j]);
                }
                divide(right, columns, i);
            }
        }

        /** Likewise by L⁻ᵀ times it. */
        void solveUpper(double[] right, int columns) {
            for (int i = size - 1; i >= 0; i--) {
                divide(right, columns, i);
                for (int j = first(i); j < i; j++) {
                    subtract(right, columns, j, i, values[origin(i) + j]);
                }
            }
        }

        /** The entries of A⁻¹ within the band, by Takahashi's recursion. */
        BandMatrix inverse() {
            BandMatrix inverse = new BandMatrix(size, width);
            double[] below = new double[size];
            double[] sums = new double[size];
            for (int i = size - 1; i >= 0; i--) {
                int last = Math.min(i + width, size - 1);
                double pivot = get(i, i);
                for (int j = i + 1; j <= last; j++) {
                    below[j] = values[origin(j) + i] / pivot;
                    double sum = inverse.values[origin(j) + j] * below[j];
                    for (int k = i + 1; k < j; k++) {
                        double entry = inverse.values[origin(j) + k];
                        sum += entry * below[k];
                        sums[k] += entry * below[j];
                    }
                    sums[j] = sum;
                }
                double diagonal = 1 / (pivot * pivot);
                for (int j = i + 1; j <= last; j++) {
                    inverse.add(j, i, -sums[j]);
                    diagonal += below[j] * sums[j];
                }
                inverse.add(i, i, diagonal);
            }
            return inverse;
        }

        private void subtract(double[] right, int columns, int row, int source, double multiplier) {
            for (int c = 0; c < columns; c++) {
                right[row * columns + c] -= multiplier * right[source * columns + c];
            }
        }

        private void divide(double[] right, int columns, int row) {
            double inverse = 1 / get(row, row);
            for (int c = 0; c < columns; c++) {
                right[row * columns + c] *= inverse;
            }
        }
    }
}
