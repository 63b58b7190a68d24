package org.ngfa.core.internal.inference.variational.sweep;

/** Picks columns of flat, row-major matrices. */
final class ColumnSelection {
    private ColumnSelection() {}

    /** The chosen columns in their order; a column of −1 is filled with {@code filler}. */
    static double[] select(double[] matrix, int width, int[] columns, double filler) {
        int rows = matrix.length / width;
        double[] selected = new double[rows * columns.length];
        for (int row = 0; row < rows; row++) {
            for (int c = 0; c < columns.length; c++) {
                selected[row * columns.length + c] = columns[c] < 0 ? filler : matrix[row * width + columns[c]];
            }
        }
        return selected;
    }
}
