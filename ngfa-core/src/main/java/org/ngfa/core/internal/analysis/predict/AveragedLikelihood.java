package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * An entry likelihood averaged over a Gaussian belief about η. The average is a sum over an even grid. A large count is far narrower
 * in η than the belief is, so the grid closes in on where the product of the two has its mass.
 *
 * @param scale the data's units in one unit of the model
 */
record AveragedLikelihood(EntryLikelihood likelihood, EntryFeature feature, double scale, double mean, double deviation)
        implements EntryDistribution {
    private static final int NODES = 129;

    /** The first grid reaches so many standard deviations to either side. */
    private static final double REACH = 12;

    /** Terms this far below the largest, in their logarithms, add nothing. */
    private static final double NEGLIGIBLE = 25;

    private static final int MOST_GRIDS = 12;

    /** A distribution function is costly and smooth, so its grid is coarser: this many nodes to either side, a quarter deviation apart. */
    private static final int CUMULATIVE_NODES = 20;

    @Override
    public double logDensity(double value) {
        double own = inModel(value);
        double constant =
                likelihood.link() == EntryLikelihood.Link.LOG ? likelihood.normaliser(own, feature.parameter(0)) : 0;
        return logAverage(own) + constant - (isAtom(value) ? 0 : Math.log(scale));
    }

    @Override
    public double atMost(double value) {

        double sum = 0;
        double total = 0;
        for (int node = -CUMULATIVE_NODES; node <= CUMULATIVE_NODES; node++) {
            double z = node / 4.0;
            double weight = Math.exp(-z * z / 2);
            sum += weight * likelihood.atMost(inModel(value), mean + deviation * z, feature);
            total += weight;
        }
        return sum / total;
    }

    @Override
    public boolean isAtom(double value) {
        return likelihood.isAtom(inModel(value), feature);
    }

    private double inModel(double value) {
        return likelihood.link() == EntryLikelihood.Link.IDENTITY ? feature.toModel(value) : value;
    }

    private double logAverage(double value) {
        Entries entries = entriesOf(value);
        double from = -REACH;
        double step = 2 * REACH / (NODES - 1);
        for (int grid = 1; ; grid++) {
            double[] terms = logTerms(entries, from, step);
            double largest = StatUtils.max(terms);
            int[] held = IntStream.range(0, NODES)
                    .filter(i -> terms[i] >= largest - NEGLIGIBLE)
                    .toArray();
            if (held.length == 0) {
                return Double.NaN;
            }
            int first = held[0] == 0 ? -NODES : held[0] - 1;
            int last = held[held.length - 1] == NODES - 1 ? 2 * NODES : held[held.length - 1] + 1;
            if (grid == MOST_GRIDS || (first >= 0 && last < NODES && 2 * (last - first) > NODES)) {
                double sum = Arrays.stream(terms)
                        .map(term -> Math.exp(term - largest))
                        .sum();
                return largest + Math.log(sum * step / Math.sqrt(2 * Math.PI));
            }
            from += first * step;
            step *= (last - first) / (NODES - 1.0);
        }
    }

    /** The log of the likelihood times the belief, at nodes that are counted in standard deviations from the mean. */
    private double[] logTerms(Entries entries, double from, double step) {
        Arrays.setAll(entries.means(), i -> mean + deviation * (from + i * step));
        likelihood.expand(entries);
        double[] terms = new double[NODES];
        Arrays.setAll(terms, i -> entries.bounds()[i] - (from + i * step) * (from + i * step) / 2);
        return terms;
    }

    /** The variances stay 0, where a likelihood's bound is its log density. */
    private Entries entriesOf(double value) {
        Entries entries = new Entries(NODES);
        entries.belongTo(List.of(feature));
        Arrays.fill(entries.values(), value);
        Arrays.fill(entries.parameters(), feature.parameter(0));
        Arrays.fill(entries.logParameters(), Math.log(feature.parameter(0)));
        return entries;
    }
}
