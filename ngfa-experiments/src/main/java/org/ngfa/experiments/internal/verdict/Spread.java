package org.ngfa.experiments.internal.verdict;

import java.util.Collection;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ngfa.io.report.internal.Words;

/** Values over repeats. The mean of none, and the standard deviation of fewer than two, are NaN. */
public record Spread(int count, double mean, double deviation) {
    public static Spread of(Collection<Double> values) {
        SummaryStatistics statistics = new SummaryStatistics();
        values.forEach(statistics::addValue);
        double deviation = values.size() < 2 ? Double.NaN : statistics.getStandardDeviation();
        return new Spread(values.size(), statistics.getMean(), deviation);
    }

    /** Half the width of Student's 95% interval for the mean. */
    public double margin() {
        if (count < 2) {
            return Double.NaN;
        }
        return quantile(count - 1) * deviation / Math.sqrt(count);
    }

    /** How many standard errors a 95% interval reaches to either side. */
    static double quantile(int degreesOfFreedom) {
        return new TDistribution(degreesOfFreedom).inverseCumulativeProbability(0.975);
    }

    /** The mean ± {@code reach}, with the same decimals, and enough of them to show the reach. */
    public String text(double reach) {
        if (!(reach > 0)) {
            return Words.number(mean);
        }
        double size = Math.max(Math.abs(mean), reach);
        if (size < 1e-4 || size >= 1e12) {
            return Words.number(mean) + " ± " + Words.number(reach);
        }
        int usual = Math.max(0, Math.min(2 - power(size), 1 - power(reach)));
        int decimals = Math.max(Math.max(usual, size < 1 ? 3 : 0), Math.min(-power(reach), 3 - power(size)));
        return Words.fixed(mean, decimals) + " ± " + Words.fixed(reach, decimals);
    }

    private static int power(double value) {
        return (int) Math.floor(Math.log10(value));
    }
}
