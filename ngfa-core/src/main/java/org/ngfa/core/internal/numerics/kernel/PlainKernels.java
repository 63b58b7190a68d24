package org.ngfa.core.internal.numerics.kernel;

import java.util.Arrays;

/**
 * The kernels in plain Java. The compiler vectorises only short loops that use one index into whole arrays, so the
 * product copies its lines into such arrays.
 */
public final class PlainKernels implements Kernels {
    private static final int MOST_LINES = 256;
    private static final int STEPS_AT_ONCE = 4;
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(() -> new Scratch(0, 0));

    /** Kept from call to call, since fresh arrays are not in the cache. */
    private static final class Scratch {
        final double[][] sums;
        final double[][] cells;

        Scratch(int stride, int lines) {
            sums = new double[stride][lines];
            cells = new double[STEPS_AT_ONCE][lines];
        }
    }

    @Override
    public String name() {
        return "plain";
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
        for (int line = 0; line < lines; line += MOST_LINES) {
            int count = Math.min(MOST_LINES, lines - line);
            Scratch scratch = scratch(stride, count);
            double[][] sums = scratch.sums;
            double[][] cells = scratch.cells;
            for (int i = 0; i < steps; i += STEPS_AT_ONCE) {
                int rows = Math.min(STEPS_AT_ONCE, steps - i);
                int from = line * lineStep + i * step;
                if (step == 1 && rows == STEPS_AT_ONCE) {
                    transposeFour(a, from, lineStep, cells);
                } else {
                    for (int row = 0; row < rows; row++) {
                        copy(a, from + row * step, lineStep, cells[row]);
                    }
                }
                addRows(sums, cells, rows, thin, (first + i) * stride);
            }
            addTransposed(sums, out, line * stride);
        }
    }

    @Override
    public void gatherOuter(
            double[] left, double[] right, int[] offsets, int count, int stride, double[] out, int from) {
        for (int j = 0; j < stride; j++) {
            for (int column = j / 4 * 4; column < stride; column += 4) {
                double s0 = 0;
                double s1 = 0;
                double s2 = 0;
                double s3 = 0;
                for (int i = 0; i < count; i++) {
                    double x = left[offsets[i] + j];
                    int at = offsets[i] + column;
                    s0 += x * right[at];
                    s1 += x * right[at + 1];
                    s2 += x * right[at + 2];
                    s3 += x * right[at + 3];
                }
                add(out, from + j * stride + column, s0, s1, s2, s3);
            }
        }
    }

    @Override
    public void addSquares(
            double[] a, int lineStep, int step, int lines, int steps, double[] weights, int first, double[] out) {
        for (int i = 0; i < steps; i++) {
            double weight = weights[first + i];
            for (int line = 0; line < lines; line++) {
                double x = a[line * lineStep + i * step];
                out[line] += weight * x * x;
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
        for (int i = 0; i < count; i++) {
            int to = ((positions[i] >> lineBit) & 63) * stride;
            int from = (first + ((positions[i] >> (6 - lineBit)) & 63)) * stride;
            for (int column = 0; column < stride; column++) {
                out[to + column] += values[i] * thin[from + column];
            }
        }
    }

    @Override
    public void subtractRows(double[] weights, int from, int count, double[] rows, double[] out) {
        for (int j = 0; j < count; j++) {
            subtractScaled(weights[from + j], rows, j * ROW, ROW, out, 0);
        }
    }

    @Override
    public void subtractScaled(double scale, double[] row, int from, int length, double[] out, int at) {
        for (int c = 0; c < length; c++) {
            out[at + c] -= scale * row[from + c];
        }
    }

    @Override
    public void exp(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(values[i], LARGEST_EXPONENT)));
        }
    }

    @Override
    public void log(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.log(values[i]);
        }
    }

    /** All zeros. */
    private static Scratch scratch(int stride, int lines) {
        Scratch kept = SCRATCH.get();
        if (kept.sums.length != stride || kept.cells[0].length != lines) {
            kept = new Scratch(stride, lines);
            SCRATCH.set(kept);
        }
        for (double[] row : kept.sums) {
            Arrays.fill(row, 0);
        }
        for (double[] row : kept.cells) {
            Arrays.fill(row, 0);
        }
        return kept;
    }

    private static void transposeFour(double[] a, int from, int lineStep, double[][] cells) {
        double[] x0 = cells[0];
        double[] x1 = cells[1];
        double[] x2 = cells[2];
        double[] x3 = cells[3];
        for (int j = 0; j < x0.length; j++) {
            int at = from + j * lineStep;
            x0[j] = a[at];
            x1[j] = a[at + 1];
            x2[j] = a[at + 2];
            x3[j] = a[at + 3];
        }
    }

    private static void copy(double[] a, int from, int lineStep, double[] target) {
        if (lineStep == 1) {
            System.arraycopy(a, from, target, 0, target.length);
            return;
        }
        for (int j = 0; j < target.length; j++) {
            target[j] = a[from + j * lineStep];
        }
    }

    /** Rows of {@code cells} beyond {@code rows} are left over from before, and get weight 0. */
    private static void addRows(double[][] sums, double[][] cells, int rows, double[] thin, int from) {
        int stride = sums.length;
        for (int column = 0; column < stride; column++) {
            int at = from + column;
            addFour(
                    sums[column],
                    cells,
                    thin[at],
                    rows > 1 ? thin[at + stride] : 0,
                    rows > 2 ? thin[at + 2 * stride] : 0,
                    rows > 3 ? thin[at + 3 * stride] : 0);
        }
    }

    private static void addFour(double[] sum, double[][] cells, double w0, double w1, double w2, double w3) {
        double[] x0 = cells[0];
        double[] x1 = cells[1];
        double[] x2 = cells[2];
        double[] x3 = cells[3];
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (w0 * x0[j] + w1 * x1[j]) + (w2 * x2[j] + w3 * x3[j]);
        }
    }

    private static void addTransposed(double[][] sums, double[] out, int from) {
        for (int column = 0; column < sums.length; column++) {
            double[] sum = sums[column];
            for (int j = 0; j < sum.length; j++) {
                out[from + j * sums.length + column] += sum[j];
            }
        }
    }

    private static void add(double[] out, int at, double s0, double s1, double s2, double s3) {
        out[at] += s0;
        out[at + 1] += s1;
        out[at + 2] += s2;
        out[at + 3] += s3;
    }
}
