package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.numerics.kernel.Kernels;

/** A tile as each feature's usual value, which is a zero of the input once scaled, and the few differences from that. */
final class SparseCells implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Above this share of differences, the dense product is faster. */
    private static final double DENSEST = 0.3;

    private static final int ROW_BIT = 6;
    private static final short[] IN_ORDER = new short[TiledView.SIDE];
    private static final double[] ONES = new double[TiledView.SIDE];

    static {
        for (short i = 0; i < TiledView.SIDE; i++) {
            IN_ORDER[i] = i;
            ONES[i] = 1;
        }
    }

    private final int rows;
    private final double[] usual;
    private final short[] positions;
    private final double[] differences;

    private SparseCells(int rows, double[] usual, short[] positions, double[] differences) {
        this.rows = rows;
        this.usual = usual;
        this.positions = positions;
        this.differences = differences;
    }

    /** From padded values; null if too many differ from their feature's usual one. */
    static @Nullable SparseCells of(double[] values, int rows, double[] usual) {
        int stride = Kernels.padded(usual.length);
        short[] positions = new short[(int) (DENSEST * rows * usual.length)];
        double[] differences = new double[positions.length];
        int count = 0;
        for (int n = 0; n < rows; n++) {
            for (int d = 0; d < usual.length; d++) {
                if (values[n * stride + d] != usual[d]) {
                    if (count == positions.length) {
                        return null;
                    }
                    positions[count] = (short) (n << ROW_BIT | d);
                    differences[count++] = values[n * stride + d] - usual[d];
                }
            }
        }
        return new SparseCells(rows, usual, Arrays.copyOf(positions, count), Arrays.copyOf(differences, count));
    }

    /** Writes the padded values. */
    void copyTo(double[] target) {
        int stride = Kernels.padded(usual.length);
        for (int n = 0; n < rows; n++) {
            System.arraycopy(usual, 0, target, n * stride, usual.length);
            Arrays.fill(target, n * stride + usual.length, (n + 1) * stride, 0);
        }
        for (int i = 0; i < positions.length; i++) {
            target[(positions[i] >> ROW_BIT) * stride + (positions[i] & 63)] += differences[i];
        }
    }

    /** Writes the differences alone, at their padded places. */
    void scatterInto(float[] target) {
        int stride = Kernels.padded(usual.length);
        for (int i = 0; i < positions.length; i++) {
            target[(positions[i] >> ROW_BIT) * stride + (positions[i] & 63)] = (float) differences[i];
        }
    }

    void copyRow(int row, double[] target, int offset) {
        System.arraycopy(usual, 0, target, offset, usual.length);
        int found = Arrays.binarySearch(positions, (short) (row << ROW_BIT));
        for (int i = found < 0 ? -found - 1 : found; i < positions.length && positions[i] >> ROW_BIT == row; i++) {
            target[offset + (positions[i] & 63)] += differences[i];
        }
    }

    /** Adds the product with the panel's rows from {@code first} on: that of the differences, and one of rank one. */
    void multiplyAdd(Axis axis, Panel panel, int first, Kernels kernels, double[] out) {
        boolean bySample = axis == Axis.SAMPLES;
        kernels.scatterRows(
                positions,
                differences,
                positions.length,
                bySample ? ROW_BIT : 0,
                panel.weighted,
                first,
                panel.stride,
                out);
        double[] common = new double[panel.stride];
        kernels.scatterRows(
                IN_ORDER,
                bySample ? usual : ONES,
                bySample ? usual.length : rows,
                ROW_BIT,
                panel.weighted,
                first,
                panel.stride,
                common);
        kernels.scatterRows(
                IN_ORDER, bySample ? ONES : usual, bySample ? rows : usual.length, 0, common, 0, panel.stride, out);
    }

    /** Adds each line's Σ weight · value². */
    void addSquares(Axis axis, double[] weights, int first, double[] out) {
        boolean bySample = axis == Axis.SAMPLES;
        double common = 0;
        for (int step = 0; step < (bySample ? usual.length : rows); step++) {
            common += weights[first + step] * (bySample ? usual[step] * usual[step] : 1);
        }
        for (int line = 0; line < (bySample ? rows : usual.length); line++) {
            out[line] += common * (bySample ? 1 : usual[line] * usual[line]);
        }
        for (int i = 0; i < positions.length; i++) {
            int n = positions[i] >> ROW_BIT;
            int d = positions[i] & 63;
            out[bySample ? n : d] +=
                    weights[first + (bySample ? d : n)] * differences[i] * (differences[i] + 2 * usual[d]);
        }
    }
}
