package org.ngfa.core.prior;

/** The distribution of π, the probability that a loading of one factor in one view is not zero. */
public sealed interface Rate {
    /** Returns the rate under which π is known to be this probability. */
    static Rate fixed(double probability) {
        return new Fixed(probability);
    }

    /** Returns the rate under which π has the distribution Beta(ones, zeros). */
    static Rate beta(double ones, double zeros) {
        if (!(ones > 0 && zeros > 0)) {
            throw new IllegalArgumentException(
                    "A beta rate needs two positive numbers, not " + ones + " and " + zeros + ".");
        }
        return new Beta(Math.log(ones), Math.log(zeros), ones + zeros);
    }

    /**
     * A rate under which π is known.
     *
     * @param probability strictly between 0 and 1
     */
    record Fixed(double probability) implements Rate {
        /** Checks the range. */
        public Fixed {
            if (!(probability > 0 && probability < 1)) {
                throw new IllegalArgumentException("A fixed rate lies between 0 and 1, not at " + probability + ".");
            }
        }
    }

    /**
     * A rate under which π has the distribution Beta(a, b). The parameters a and b may be uncertain themselves.
     *
     * @param logOnes E[log a]
     * @param logZeros E[log b]
     * @param concentration E[a + b]
     */
    record Beta(double logOnes, double logZeros, double concentration) implements Rate {}
}
