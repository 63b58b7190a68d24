package org.ngfa.core.internal.numerics.kernel;

import static org.ngfa.core.internal.numerics.kernel.Kernels.ROW;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The blocks of the products in single precision, as {@link RegisterBlocks} and {@link TileBlocks} have them in double. */
final class SingleBlocks {
    private static final VectorSpecies<Float> SPECIES = SingleVectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();

    private SingleBlocks() {}

    /** Four rows of a whole tile by two vectors. */
    static void ofRows(float[] a, int from, int steps, float[] thin, int column, int stride, float[] out, int to) {
        FloatVector s00 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector s01 = FloatVector.fromArray(SPECIES, out, to + LANES);
        FloatVector s10 = FloatVector.fromArray(SPECIES, out, to + stride);
        FloatVector s11 = FloatVector.fromArray(SPECIES, out, to + stride + LANES);
        FloatVector s20 = FloatVector.fromArray(SPECIES, out, to + 2 * stride);
        FloatVector s21 = FloatVector.fromArray(SPECIES, out, to + 2 * stride + LANES);
        FloatVector s30 = FloatVector.fromArray(SPECIES, out, to + 3 * stride);
        FloatVector s31 = FloatVector.fromArray(SPECIES, out, to + 3 * stride + LANES);
        for (int i = 0; i < steps; i++) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, thin, column + i * stride);
            FloatVector b1 = FloatVector.fromArray(SPECIES, thin, column + i * stride + LANES);
            FloatVector x0 = FloatVector.broadcast(SPECIES, a[from + i]);
            s00 = x0.fma(b0, s00);
            s01 = x0.fma(b1, s01);
            FloatVector x1 = FloatVector.broadcast(SPECIES, a[from + i + ROW]);
            s10 = x1.fma(b0, s10);
            s11 = x1.fma(b1, s11);
            FloatVector x2 = FloatVector.broadcast(SPECIES, a[from + i + 2 * ROW]);
            s20 = x2.fma(b0, s20);
            s21 = x2.fma(b1, s21);
            FloatVector x3 = FloatVector.broadcast(SPECIES, a[from + i + 3 * ROW]);
            s30 = x3.fma(b0, s30);
            s31 = x3.fma(b1, s31);
        }
        s00.intoArray(out, to);
        s01.intoArray(out, to + LANES);
        s10.intoArray(out, to + stride);
        s11.intoArray(out, to + stride + LANES);
        s20.intoArray(out, to + 2 * stride);
        s21.intoArray(out, to + 2 * stride + LANES);
        s30.intoArray(out, to + 3 * stride);
        s31.intoArray(out, to + 3 * stride + LANES);
    }

    /** Four columns of a whole tile by two vectors. */
    static void ofColumns(float[] a, int from, int steps, float[] thin, int column, int stride, float[] out, int to) {
        FloatVector s00 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector s01 = FloatVector.fromArray(SPECIES, out, to + LANES);
        FloatVector s10 = FloatVector.fromArray(SPECIES, out, to + stride);
        FloatVector s11 = FloatVector.fromArray(SPECIES, out, to + stride + LANES);
        FloatVector s20 = FloatVector.fromArray(SPECIES, out, to + 2 * stride);
        FloatVector s21 = FloatVector.fromArray(SPECIES, out, to + 2 * stride + LANES);
        FloatVector s30 = FloatVector.fromArray(SPECIES, out, to + 3 * stride);
        FloatVector s31 = FloatVector.fromArray(SPECIES, out, to + 3 * stride + LANES);
        for (int i = 0; i < steps; i++) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, thin, column + i * stride);
            FloatVector b1 = FloatVector.fromArray(SPECIES, thin, column + i * stride + LANES);
            FloatVector x0 = FloatVector.broadcast(SPECIES, a[from + i * ROW]);
            s00 = x0.fma(b0, s00);
            s01 = x0.fma(b1, s01);
            FloatVector x1 = FloatVector.broadcast(SPECIES, a[from + i * ROW + 1]);
            s10 = x1.fma(b0, s10);
            s11 = x1.fma(b1, s11);
            FloatVector x2 = FloatVector.broadcast(SPECIES, a[from + i * ROW + 2]);
            s20 = x2.fma(b0, s20);
            s21 = x2.fma(b1, s21);
            FloatVector x3 = FloatVector.broadcast(SPECIES, a[from + i * ROW + 3]);
            s30 = x3.fma(b0, s30);
            s31 = x3.fma(b1, s31);
        }
        s00.intoArray(out, to);
        s01.intoArray(out, to + LANES);
        s10.intoArray(out, to + stride);
        s11.intoArray(out, to + stride + LANES);
        s20.intoArray(out, to + 2 * stride);
        s21.intoArray(out, to + 2 * stride + LANES);
        s30.intoArray(out, to + 3 * stride);
        s31.intoArray(out, to + 3 * stride + LANES);
    }

    /** Eight lines of any matrix by one vector. */
    static void eightByOne(
            float[] a,
            int from,
            int lineStep,
            int step,
            int steps,
            float[] thin,
            int column,
            int stride,
            float[] out,
            int to) {
        FloatVector s00 = FloatVector.fromArray(SPECIES, out, to);
        FloatVector s10 = FloatVector.fromArray(SPECIES, out, to + stride);
        FloatVector s20 = FloatVector.fromArray(SPECIES, out, to + 2 * stride);
        FloatVector s30 = FloatVector.fromArray(SPECIES, out, to + 3 * stride);
        FloatVector s40 = FloatVector.fromArray(SPECIES, out, to + 4 * stride);
        FloatVector s50 = FloatVector.fromArray(SPECIES, out, to + 5 * stride);
        FloatVector s60 = FloatVector.fromArray(SPECIES, out, to + 6 * stride);
        FloatVector s70 = FloatVector.fromArray(SPECIES, out, to + 7 * stride);
        for (int i = 0; i < steps; i++) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, thin, column + i * stride);
            s00 = FloatVector.broadcast(SPECIES, a[from + i * step]).fma(b0, s00);
            s10 = FloatVector.broadcast(SPECIES, a[from + i * step + lineStep]).fma(b0, s10);
            s20 = FloatVector.broadcast(SPECIES, a[from + i * step + 2 * lineStep])
                    .fma(b0, s20);
            s30 = FloatVector.broadcast(SPECIES, a[from + i * step + 3 * lineStep])
                    .fma(b0, s30);
            s40 = FloatVector.broadcast(SPECIES, a[from + i * step + 4 * lineStep])
                    .fma(b0, s40);
            s50 = FloatVector.broadcast(SPECIES, a[from + i * step + 5 * lineStep])
                    .fma(b0, s50);
            s60 = FloatVector.broadcast(SPECIES, a[from + i * step + 6 * lineStep])
                    .fma(b0, s60);
            s70 = FloatVector.broadcast(SPECIES, a[from + i * step + 7 * lineStep])
                    .fma(b0, s70);
        }
        s00.intoArray(out, to);
        s10.intoArray(out, to + stride);
        s20.intoArray(out, to + 2 * stride);
        s30.intoArray(out, to + 3 * stride);
        s40.intoArray(out, to + 4 * stride);
        s50.intoArray(out, to + 5 * stride);
        s60.intoArray(out, to + 6 * stride);
        s70.intoArray(out, to + 7 * stride);
    }
}
