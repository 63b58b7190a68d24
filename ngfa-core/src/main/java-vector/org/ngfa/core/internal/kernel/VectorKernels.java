package org.ngfa.core.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Vectors run along the factors, so the products need no sums across lanes and are the
 * same at every vector width. Each block keeps its sums in registers, which is why they are spelt out.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > BLOCK ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    VectorKernels() {
        // Without these the Vector API falls back to code that is far slower than the plain kernels.
        if (LANES < 2 || (LANES == 2 && !hasFusedMultiplyAdd())) {
            throw new UnsupportedOperationException("this processor has no vector fused multiply-add");
        }
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void multiplyAdd(
            double[] a,
            int lineStep,
            int step,
            int lines,
            int steps,
            double[] thin,
            int first,
            int stride,
            double[] out) {
        int paired = stride / (2 * LANES) * (2 * LANES);
        for (int line = 0; line < lines; line += BLOCK) {
            for (int column = 0; column < paired; column += 2 * LANES) {
                int aFrom = line * lineStep;
                int thinFrom = first * stride + column;
                int outFrom = line * stride + column;
                fourByTwo(a, aFrom, lineStep, step, steps, thin, thinFrom, stride, out, outFrom);
                fourByTwo(
                        a,
                        aFrom + 4 * lineStep,
                        lineStep,
                        step,
                        steps,
                        thin,
                        thinFrom,
                        stride,
                        out,
                        outFrom + 4 * stride);
            }
            if (paired < stride) {
                eightByOne(
                        a,
                        line * lineStep,
                        lineStep,
                        step,
                        steps,
                        thin,
                        first * stride + paired,
                        stride,
                        out,
                        line * stride + paired);
            }
        }
    }

    @Override
    public void gatherOuter(
            double[] left, double[] right, int[] offsets, int count, int stride, double[] out, int from) {
        for (int line = 0; line < stride; line += BLOCK) {
            for (int column = line; column < stride; column += LANES) {
                gatherEightByOne(left, line, right, column, offsets, count, stride, out, from + line * stride + column);
            }
        }
    }

    @Override
    public void gatherSum(double[] thin, int[] offsets, int count, int stride, double[] out, int from) {
        for (int column = 0; column < stride; column += LANES) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, out, from + column);
            for (int i = 0; i < count; i++) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, thin, offsets[i] + column));
            }
            sum.intoArray(out, from + column);
        }
    }

    @Override
    public void addSquares(
            double[] a, int lineStep, int step, int lines, int steps, double[] weights, int first, double[] out) {
        if (lineStep == 1) {
            for (int i = 0; i < steps; i++) {
                addSquaredRow(a, i * step, lines, weights[first + i], out);
            }
            return;
        }
        double[] lanes = new double[lines * LANES];
        for (int line = 0; line < lines; line++) {
            sumSquaredRow(a, line * lineStep, steps, weights, first, lanes, line * LANES);
        }
        // Not reduceLanes, whose order of adding changes when the method is compiled.
        for (int lane = 0; lane < LANES; lane++) {
            for (int line = 0; line < lines; line++) {
                out[line] += lanes[line * LANES + lane];
            }
        }
    }

    @Override
    public void scatterRows(
            short[] positions,
            double[] values,
            int count,
            int lineBit,
            double[] thin,
            int first,
            int stride,
            double[] out) {
        for (int column = 0; column < stride; column += LANES) {
            scatterColumns(positions, values, count, lineBit, thin, first * stride + column, stride, out, column);
        }
    }

    @Override
    public void subtractRows(double[] weights, int from, int count, double[] rows, double[] out) {
        for (int column = 0; column < ROW; column += 4 * LANES) {
            subtractFourLanes(weights, from, count, rows, column, out);
        }
    }

    @Override
    public void subtractScaled(double scale, double[] row, int from, int length, double[] out, int at) {
        DoubleVector minus = DoubleVector.broadcast(SPECIES, -scale);
        for (int c = 0; c < length; c += LANES) {
            minus.fma(DoubleVector.fromArray(SPECIES, row, from + c), DoubleVector.fromArray(SPECIES, out, at + c))
                    .intoArray(out, at + c);
        }
    }

    @Override
    public void exp(double[] values, int count) {
        VectorFunctions.exp(values, count);
    }

    @Override
    public void log(double[] values, int count) {
        VectorFunctions.log(values, count);
    }

    private static void scatterColumns(
            short[] positions,
            double[] values,
            int count,
            int lineBit,
            double[] thin,
            int thinFrom,
            int stride,
            double[] out,
            int outFrom) {
        for (int i = 0; i < count; i++) {
            int to = outFrom + ((positions[i] >> lineBit) & 63) * stride;
            int from = thinFrom + ((positions[i] >> (6 - lineBit)) & 63) * stride;
            DoubleVector.broadcast(SPECIES, values[i])
                    .fma(DoubleVector.fromArray(SPECIES, thin, from), DoubleVector.fromArray(SPECIES, out, to))
                    .intoArray(out, to);
        }
    }

    private static void subtractFourLanes(
            double[] weights, int from, int count, double[] rows, int column, double[] out) {
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, out, column);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, out, column + LANES);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, out, column + 2 * LANES);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, out, column + 3 * LANES);
        for (int j = 0; j < count; j++) {
            DoubleVector minus = DoubleVector.broadcast(SPECIES, -weights[from + j]);
            int at = j * ROW + column;
            s0 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at), s0);
            s1 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + LANES), s1);
            s2 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 2 * LANES), s2);
            s3 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 3 * LANES), s3);
        }
        s0.intoArray(out, column);
        s1.intoArray(out, column + LANES);
        s2.intoArray(out, column + 2 * LANES);
        s3.intoArray(out, column + 3 * LANES);
    }

    private static void addSquaredRow(double[] a, int from, int length, double weight, double[] out) {
        DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
        for (int j = 0; j < length; j += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, a, from + j);
            x.mul(x).fma(weights, DoubleVector.fromArray(SPECIES, out, j)).intoArray(out, j);
        }
    }

    private static void sumSquaredRow(
            double[] a, int from, int length, double[] weights, int first, double[] lanes, int at) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, lanes, at);
        for (int i = 0; i < length; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, a, from + i);
            sum = x.mul(x).fma(DoubleVector.fromArray(SPECIES, weights, first + i), sum);
        }
        sum.intoArray(lanes, at);
    }

    private static void fourByTwo(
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

    private static void eightByOne(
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

    private static void gatherEightByOne(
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

    private static boolean hasFusedMultiplyAdd() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    }
}
