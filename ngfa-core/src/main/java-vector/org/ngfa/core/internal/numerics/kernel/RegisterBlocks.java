package org.ngfa.core.internal.numerics.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The blocks of the vector products, named for their lines and their vectors in each line. A block keeps its sums in
 * registers, which is why they are spelt out.
 */
final class RegisterBlocks {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();

    private RegisterBlocks() {}

    static void fourByThree(
            double[] a,
            int aFrom,
            int lineStep,
            int step,
            int steps,
            double[] thin,
            int thinFrom,
            int stride,
            double[] out,
            int outFrom) {
        DoubleVector s00 = DoubleVector.fromArray(SPECIES, out, outFrom);
        DoubleVector s01 = DoubleVector.fromArray(SPECIES, out, outFrom + LANES);
        DoubleVector s02 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * LANES);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, out, outFrom + stride);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, out, outFrom + stride + LANES);
        DoubleVector s12 = DoubleVector.fromArray(SPECIES, out, outFrom + stride + 2 * LANES);
        DoubleVector s20 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride);
        DoubleVector s21 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride + LANES);
        DoubleVector s22 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride + 2 * LANES);
        DoubleVector s30 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride);
        DoubleVector s31 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride + LANES);
        DoubleVector s32 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride + 2 * LANES);
        for (int i = 0; i < steps; i++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride + 2 * LANES);
            int at = aFrom + i * step;
            DoubleVector x0 = DoubleVector.broadcast(SPECIES, a[at]);
            s00 = x0.fma(b0, s00);
            s01 = x0.fma(b1, s01);
            s02 = x0.fma(b2, s02);
            DoubleVector x1 = DoubleVector.broadcast(SPECIES, a[at + lineStep]);
            s10 = x1.fma(b0, s10);
            s11 = x1.fma(b1, s11);
            s12 = x1.fma(b2, s12);
            DoubleVector x2 = DoubleVector.broadcast(SPECIES, a[at + 2 * lineStep]);
            s20 = x2.fma(b0, s20);
            s21 = x2.fma(b1, s21);
            s22 = x2.fma(b2, s22);
            DoubleVector x3 = DoubleVector.broadcast(SPECIES, a[at + 3 * lineStep]);
            s30 = x3.fma(b0, s30);
            s31 = x3.fma(b1, s31);
            s32 = x3.fma(b2, s32);
        }
        s00.intoArray(out, outFrom);
        s01.intoArray(out, outFrom + LANES);
        s02.intoArray(out, outFrom + 2 * LANES);
        s10.intoArray(out, outFrom + stride);
        s11.intoArray(out, outFrom + stride + LANES);
        s12.intoArray(out, outFrom + stride + 2 * LANES);
        s20.intoArray(out, outFrom + 2 * stride);
        s21.intoArray(out, outFrom + 2 * stride + LANES);
        s22.intoArray(out, outFrom + 2 * stride + 2 * LANES);
        s30.intoArray(out, outFrom + 3 * stride);
        s31.intoArray(out, outFrom + 3 * stride + LANES);
        s32.intoArray(out, outFrom + 3 * stride + 2 * LANES);
    }

    static void fourByTwo(
            double[] a,
            int aFrom,
            int lineStep,
            int step,
            int steps,
            double[] thin,
            int thinFrom,
            int stride,
            double[] out,
            int outFrom) {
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
            int at = aFrom + i * step;
            DoubleVector x0 = DoubleVector.broadcast(SPECIES, a[at]);
            s00 = x0.fma(b0, s00);
            s01 = x0.fma(b1, s01);
            DoubleVector x1 = DoubleVector.broadcast(SPECIES, a[at + lineStep]);
            s10 = x1.fma(b0, s10);
            s11 = x1.fma(b1, s11);
            DoubleVector x2 = DoubleVector.broadcast(SPECIES, a[at + 2 * lineStep]);
            s20 = x2.fma(b0, s20);
            s21 = x2.fma(b1, s21);
            DoubleVector x3 = DoubleVector.broadcast(SPECIES, a[at + 3 * lineStep]);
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

    static void eightByOne(
            double[] a,
            int aFrom,
            int lineStep,
            int step,
            int steps,
            double[] thin,
            int thinFrom,
            int stride,
            double[] out,
            int outFrom) {
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, out, outFrom);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, out, outFrom + stride);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, out, outFrom + 4 * stride);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, out, outFrom + 5 * stride);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, out, outFrom + 6 * stride);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, out, outFrom + 7 * stride);
        for (int i = 0; i < steps; i++) {
            DoubleVector b = DoubleVector.fromArray(SPECIES, thin, thinFrom + i * stride);
            int at = aFrom + i * step;
            s0 = DoubleVector.broadcast(SPECIES, a[at]).fma(b, s0);
            s1 = DoubleVector.broadcast(SPECIES, a[at + lineStep]).fma(b, s1);
            s2 = DoubleVector.broadcast(SPECIES, a[at + 2 * lineStep]).fma(b, s2);
            s3 = DoubleVector.broadcast(SPECIES, a[at + 3 * lineStep]).fma(b, s3);
            s4 = DoubleVector.broadcast(SPECIES, a[at + 4 * lineStep]).fma(b, s4);
            s5 = DoubleVector.broadcast(SPECIES, a[at + 5 * lineStep]).fma(b, s5);
            s6 = DoubleVector.broadcast(SPECIES, a[at + 6 * lineStep]).fma(b, s6);
            s7 = DoubleVector.broadcast(SPECIES, a[at + 7 * lineStep]).fma(b, s7);
        }
        s0.intoArray(out, outFrom);
        s1.intoArray(out, outFrom + stride);
        s2.intoArray(out, outFrom + 2 * stride);
        s3.intoArray(out, outFrom + 3 * stride);
        s4.intoArray(out, outFrom + 4 * stride);
        s5.intoArray(out, outFrom + 5 * stride);
        s6.intoArray(out, outFrom + 6 * stride);
        s7.intoArray(out, outFrom + 7 * stride);
    }

    static void gatherEightByOne(
            double[] left,
            int line,
            double[] right,
            int column,
            int[] offsets,
            int count,
            int stride,
            double[] out,
            int outFrom) {
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, out, outFrom);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, out, outFrom + stride);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, out, outFrom + 2 * stride);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, out, outFrom + 3 * stride);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, out, outFrom + 4 * stride);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, out, outFrom + 5 * stride);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, out, outFrom + 6 * stride);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, out, outFrom + 7 * stride);
        for (int i = 0; i < count; i++) {
            DoubleVector b = DoubleVector.fromArray(SPECIES, right, offsets[i] + column);
            int at = offsets[i] + line;
            s0 = DoubleVector.broadcast(SPECIES, left[at]).fma(b, s0);
            s1 = DoubleVector.broadcast(SPECIES, left[at + 1]).fma(b, s1);
            s2 = DoubleVector.broadcast(SPECIES, left[at + 2]).fma(b, s2);
            s3 = DoubleVector.broadcast(SPECIES, left[at + 3]).fma(b, s3);
            s4 = DoubleVector.broadcast(SPECIES, left[at + 4]).fma(b, s4);
            s5 = DoubleVector.broadcast(SPECIES, left[at + 5]).fma(b, s5);
            s6 = DoubleVector.broadcast(SPECIES, left[at + 6]).fma(b, s6);
            s7 = DoubleVector.broadcast(SPECIES, left[at + 7]).fma(b, s7);
        }
        s0.intoArray(out, outFrom);
        s1.intoArray(out, outFrom + stride);
        s2.intoArray(out, outFrom + 2 * stride);
        s3.intoArray(out, outFrom + 3 * stride);
        s4.intoArray(out, outFrom + 4 * stride);
        s5.intoArray(out, outFrom + 5 * stride);
        s6.intoArray(out, outFrom + 6 * stride);
        s7.intoArray(out, outFrom + 7 * stride);
    }
}
