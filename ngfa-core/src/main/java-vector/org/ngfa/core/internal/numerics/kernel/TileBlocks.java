package org.ngfa.core.internal.numerics.kernel;

import static org.ngfa.core.internal.numerics.kernel.Kernels.ROW;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link RegisterBlocks#fourByTwo} for a whole tile. Its steps are then constants, which lets the compiler check the
 * indices once, before the loop.
 */
final class TileBlocks {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();

    private TileBlocks() {}

    /** The four lines are rows of the tile. */
    static void ofRows(
            double[] tile, int from, int steps, double[] thin, int thinFrom, int stride, double[] out, int outFrom) {
        DoubleVector s00 = DoubleVector.fromArray(SPECIES, out, outFrom);
        DoubleVector s01 = DoubleVector.fromArray(SPECIES, out, outFrom + LANES);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, out, outFrom + stride);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, out, outFrom + stride + LANES);
        DoubleVector s20 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride);
        DoubleVector s21 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride + LANES);
        DoubleVector s30 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride);
        DoubleVector s31 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride + LANES);
        for (int i = 0; i < steps; i++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride + LANES);
            DoubleVector x0 = DoubleVector.broadcast(SPECIES, tile[from + i]);
            s00 = x0.fma(b0, s00);
            s01 = x0.fma(b1, s01);
            DoubleVector x1 = DoubleVector.broadcast(SPECIES, tile[from + i + ROW]);
            s10 = x1.fma(b0, s10);
            s11 = x1.fma(b1, s11);
            DoubleVector x2 = DoubleVector.broadcast(SPECIES, tile[from + i + 2 * ROW]);
            s20 = x2.fma(b0, s20);
            s21 = x2.fma(b1, s21);
            DoubleVector x3 = DoubleVector.broadcast(SPECIES, tile[from + i + 3 * ROW]);
            s30 = x3.fma(b0, s30);
            s31 = x3.fma(b1, s31);
        }
        s00.intoArray(out, outFrom);
        s01.intoArray(out, outFrom + LANES);
        s10.intoArray(out, outFrom + stride);
        s11.intoArray(out, outFrom + stride + LANES);
        s20.intoArray(out, outFrom + 2 * stride);
        s21.intoArray(out, outFrom + 2 * stride + LANES);
        s30.intoArray(out, outFrom + 3 * stride);
        s31.intoArray(out, outFrom + 3 * stride + LANES);
    }

    /** The four lines are columns of the tile. */
    static void ofColumns(
            double[] tile, int from, int steps, double[] thin, int thinFrom, int stride, double[] out, int outFrom) {
        DoubleVector s00 = DoubleVector.fromArray(SPECIES, out, outFrom);
        DoubleVector s01 = DoubleVector.fromArray(SPECIES, out, outFrom + LANES);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, out, outFrom + stride);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, out, outFrom + stride + LANES);
        DoubleVector s20 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride);
        DoubleVector s21 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride + LANES);
        DoubleVector s30 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride);
        DoubleVector s31 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride + LANES);
        for (int i = 0; i < steps; i++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride + LANES);
            DoubleVector x0 = DoubleVector.broadcast(SPECIES, tile[from + i * ROW]);
            s00 = x0.fma(b0, s00);
            s01 = x0.fma(b1, s01);
            DoubleVector x1 = DoubleVector.broadcast(SPECIES, tile[from + i * ROW + 1]);
            s10 = x1.fma(b0, s10);
            s11 = x1.fma(b1, s11);
            DoubleVector x2 = DoubleVector.broadcast(SPECIES, tile[from + i * ROW + 2]);
            s20 = x2.fma(b0, s20);
            s21 = x2.fma(b1, s21);
            DoubleVector x3 = DoubleVector.broadcast(SPECIES, tile[from + i * ROW + 3]);
            s30 = x3.fma(b0, s30);
            s31 = x3.fma(b1, s31);
        }
        s00.intoArray(out, outFrom);
        s01.intoArray(out, outFrom + LANES);
        s10.intoArray(out, outFrom + stride);
        s11.intoArray(out, outFrom + stride + LANES);
        s20.intoArray(out, outFrom + 2 * stride);
        s21.intoArray(out, outFrom + 2 * stride + LANES);
        s30.intoArray(out, outFrom + 3 * stride);
        s31.intoArray(out, outFrom + 3 * stride + LANES);
    }
}
