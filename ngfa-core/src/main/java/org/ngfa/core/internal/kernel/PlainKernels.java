package org.ngfa.core.internal.kernel;

/** The kernels in plain Java, blocked so that their sums stay in registers. */
public final class PlainKernels implements Kernels {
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
        for (int line = 0; line < lines; line += 2) {
            for (int column = 0; column < stride; column += 4) {
                twoByFour(
                        a,
                        line * lineStep,
                        lineStep,
                        step,
                        steps,
                        thin,
                        first * stride + column,
                        stride,
                        out,
                        line * stride + column);
            }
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
    public void gatherSum(double[] thin, int[] offsets, int count, int stride, double[] out, int from) {
        for (int i = 0; i < count; i++) {
            for (int column = 0; column < stride; column++) {
                out[from + column] += thin[offsets[i] + column];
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

    private static void twoByFour(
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
        double s00 = 0;
        double s01 = 0;
        double s02 = 0;
        double s03 = 0;
        double s10 = 0;
        double s11 = 0;
        double s12 = 0;
        double s13 = 0;
        for (int i = 0; i < steps; i++) {
            double x0 = a[aFrom + i * step];
            double x1 = a[aFrom + i * step + lineStep];
            int at = thinFrom + i * stride;
            s00 += x0 * thin[at];
            s01 += x0 * thin[at + 1];
            s02 += x0 * thin[at + 2];
            s03 += x0 * thin[at + 3];
            s10 += x1 * thin[at];
            s11 += x1 * thin[at + 1];
            s12 += x1 * thin[at + 2];
            s13 += x1 * thin[at + 3];
        }
        add(out, outFrom, s00, s01, s02, s03);
        add(out, outFrom + stride, s10, s11, s12, s13);
    }

    private static void add(double[] out, int at, double s0, double s1, double s2, double s3) {
        out[at] += s0;
        out[at + 1] += s1;
        out[at + 2] += s2;
        out[at + 3] += s3;
    }
}
