package org.ngfa.core.internal.inference.gibbs;

import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/** Running means and spreads of a vector of numbers (Welford), which can be pooled and stored. */
final class RunningMoments {
    private final double[] mean;
    private final double[] deviations;
    private double count;

    RunningMoments(int size) {
        this(0, new double[size], new double[size]);
    }

    private RunningMoments(double count, double[] mean, double[] deviations) {
        this.count = count;
        this.mean = mean;
        this.deviations = deviations;
    }

    static RunningMoments read(StateReader in) {
        return new RunningMoments(in.number(), in.array(), in.array());
    }

    void write(StateWriter out) {
        out.numbers(count);
        out.array(mean);
        out.array(deviations);
    }

    /** Adds one draw, times a multiplier. */
    void add(double[] values, double multiplier) {
        double share = 1 / ++count;
        for (int i = 0; i < mean.length; i++) {
            double gap = multiplier * values[i] - mean[i];
            mean[i] += share * gap;
            deviations[i] += (1 - share) * gap * gap;
        }
    }

    /** Adds all the draws of another, times a multiplier. */
    void pool(RunningMoments other, double multiplier) {
        double share = other.count / (count + other.count);
        for (int i = 0; i < mean.length; i++) {
            double gap = multiplier * other.mean[i] - mean[i];
            mean[i] += share * gap;
            deviations[i] += other.deviations[i] + count * share * gap * gap;
        }
        count += other.count;
    }

    int size() {
        return mean.length;
    }

    /** Not to be changed. */
    double[] means() {
        return mean;
    }

    double variance(int index) {
        return deviations[index] / count;
    }
}
