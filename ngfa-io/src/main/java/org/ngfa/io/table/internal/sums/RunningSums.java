package org.ngfa.io.table.internal.sums;

/**
 * The sums of the first so many lines at one place, from which that of any run of lines takes one subtraction. A run
 * that goes past the last line goes on with the first.
 */
final class RunningSums {
    private final double[] values;
    private final double[] steps;
    private final double[] sums;
    private final double[] squaredSteps;
    private final double[] counts;

    /** The lines are those of {@code order}, and go by their index in it. */
    RunningSums(Lines lines, int[] order, int place) {
        values = new double[order.length];
        steps = new double[order.length];
        sums = new double[order.length + 1];
        squaredSteps = new double[order.length + 1];
        counts = new double[order.length + 1];
        for (int i = 0; i < order.length; i++) {
            values[i] = lines.get(order[i], place);
            boolean present = !Double.isNaN(values[i]);
            steps[i] = present ? lines.step(order[i], values[i]) : 0;
            sums[i + 1] = sums[i] + (present ? values[i] : 0);
            squaredSteps[i + 1] = squaredSteps[i] + steps[i] * steps[i];
            counts[i + 1] = counts[i] + (present ? 1 : 0);
        }
    }

    /** The size of a line's value in steps of its rounding; 0 if it is missing. */
    double size(int line) {
        return steps[line] > 0 ? Math.abs(values[line]) / steps[line] : 0;
    }

    /** Whether the lines from {@code from} to before {@code to} add up to less than this line. */
    boolean fallsShort(int line, int from, int to) {
        return Math.abs(over(sums, from, to)) < Math.abs(values[line]);
    }

    double step(int line) {
        return steps[line];
    }

    boolean isComplete(int line, int from, int to) {
        return over(counts, from, to) == to - from && !Double.isNaN(values[line]);
    }

    /** Whether a line is not the sum or mean of a run. */
    boolean refutes(int line, Statistic statistic, int from, int to) {
        int count = (int) over(counts, from, to);
        double sum = over(sums, from, to);
        double error = Math.abs(values[line] - (statistic == Statistic.SUM ? sum : sum / count));
        return error > statistic.room(steps[line], over(squaredSteps, from, to), count);
    }

    /** The part of these running sums that belongs to a run. */
    static double over(double[] running, int from, int to) {
        int count = running.length - 1;
        return (to > count ? running[count] + running[to - count] : running[to]) - running[from];
    }
}
