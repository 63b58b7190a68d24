package org.ngfa.core.internal.analysis.predict;

import org.apache.commons.math3.special.Erf;

/** What a model expects of one entry, as a distribution in the data's units. */
public interface EntryDistribution {
    /** The log density of a value, or its log probability if it is an atom, as a count is. */
    double logDensity(double value);

    /** The probability of at most this value; NaN if the likelihood does not tell. */
    double atMost(double value);

    /** Whether this very value has a probability above 0. */
    boolean isAtom(double value);

    /**
     * 1 if a value lies in the central interval of this probability, and else 0. An atom counts with the share of its probability that
     * lies inside (Czado, Gneiting and Held 2009), so that a right model has the stated coverage on counts too.
     */
    default double coverage(double value, double level) {
        double upper = atMost(value);
        double lower = isAtom(value) ? upper - Math.exp(logDensity(value)) : upper;
        double tail = (1 - level) / 2;
        if (upper > lower) {
            return Math.max(0, Math.min(upper, 1 - tail) - Math.max(lower, tail)) / (upper - lower);
        }
        return Double.isNaN(upper) ? Double.NaN : upper >= tail && upper <= 1 - tail ? 1 : 0;
    }

    /** The distribution of an entry of a Gaussian view. */
    record Normal(double mean, double deviation) implements EntryDistribution {
        @Override
        public double logDensity(double value) {
            return -Math.pow((value - mean) / deviation, 2) / 2 - Math.log(deviation * Math.sqrt(2 * Math.PI));
        }

        @Override
        public double atMost(double value) {
            return Erf.erfc((mean - value) / (deviation * Math.sqrt(2))) / 2;
        }

        @Override
        public boolean isAtom(double value) {
            return false;
        }
    }
}
