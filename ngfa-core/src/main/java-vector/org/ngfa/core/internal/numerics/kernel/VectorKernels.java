package org.ngfa.core.internal.numerics.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Vectors run along the factors, so the products need no sums across lanes and are the
 * same at every vector width.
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
        int vectors = stride / LANES;
        boolean ofRows = lineStep == ROW && step == 1;
        boolean ofColumns = lineStep == 1 && step == ROW;
        int inTwos = inTwos(vectors, ofRows || ofColumns);
        int inThrees = vectors == 1 ? 0 : vectors - inTwos;
        for (int line = 0; line < lines; line += vectors == 1 ? BLOCK : 4) {
            int from = line * lineStep;
            int row = first * stride;
            int to = line * stride;
            for (int c = 0; c < inThrees * LANES; c += 3 * LANES) {
                RegisterBlocks.fourByThree(a, from, lineStep, step, steps, thin, row + c, stride, out, to + c);
            }
            for (int c = inThrees * LANES; c < (inThrees + inTwos) * LANES; c += 2 * LANES) {
                if (ofRows) {
                    TileBlocks.ofRows(a, from, steps, thin, row + c, stride, out, to + c);
                } else if (ofColumns) {
                    TileBlocks.ofColumns(a, from, steps, thin, row + c, stride, out, to + c);
                } else {
                    RegisterBlocks.fourByTwo(a, from, lineStep, step, steps, thin, row + c, stride, out, to + c);
                }
            }
            if (vectors == 1) {
                RegisterBlocks.eightByOne(a, from, lineStep, step, steps, thin, row, stride, out, to);
            }
        }
    }

    /** How many of a line's vectors go in blocks of two, the fastest for a whole tile. The others go in threes. */
    private static int inTwos(int vectors, boolean wholeTile) {
        if (vectors == 1) {
            return 0;
        }
        if (wholeTile) {
            return vectors % 2 == 0 ? vectors : vectors - 3;
        }
        return vectors % 3 == 1 ? 4 : vectors % 3;
    }

    @Override
    public void gatherOuter(
            double[] left, double[] right, int[] offsets, int count, int stride, double[] out, int from) {
        for (int line = 0; line < stride; line += BLOCK) {
            for (int column = line; column < stride; column += LANES) {
                RegisterBlocks.gatherEightByOne(
                        left, line, right, column, offsets, count, stride, out, from + line * stride + column);
            }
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
        for (int column = 0; column < ROW; column += 8 * LANES) {
            subtractEightVectors(weights, from, count, rows, column, out);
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
    public Optional<SingleKernels> single() {
        return Optional.of(new SingleVectorKernels());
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

    private static void subtractEightVectors(
            double[] weights, int from, int count, double[] rows, int column, double[] out) {
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, out, column);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, out, column + LANES);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, out, column + 2 * LANES);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, out, column + 3 * LANES);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, out, column + 4 * LANES);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, out, column + 5 * LANES);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, out, column + 6 * LANES);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, out, column + 7 * LANES);
        for (int j = 0; j < count; j++) {
            DoubleVector minus = DoubleVector.broadcast(SPECIES, -weights[from + j]);
            int at = j * ROW + column;
            s0 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at), s0);
            s1 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + LANES), s1);
            s2 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 2 * LANES), s2);
            s3 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 3 * LANES), s3);
            s4 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 4 * LANES), s4);
            s5 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 5 * LANES), s5);
            s6 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 6 * LANES), s6);
            s7 = minus.fma(DoubleVector.fromArray(SPECIES, rows, at + 7 * LANES), s7);
        }
        s0.intoArray(out, column);
        s1.intoArray(out, column + LANES);
        s2.intoArray(out, column + 2 * LANES);
        s3.intoArray(out, column + 3 * LANES);
        s4.intoArray(out, column + 4 * LANES);
        s5.intoArray(out, column + 5 * LANES);
        s6.intoArray(out, column + 6 * LANES);
        s7.intoArray(out, column + 7 * LANES);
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

    private static boolean hasFusedMultiplyAdd() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    }
}
