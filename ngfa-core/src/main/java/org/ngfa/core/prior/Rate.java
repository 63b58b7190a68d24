package org.ngfa.core.prior;

/** The distribution of π, the probability that a loading of one factor in one view is not zero. */
public sealed interface Rate {
    /** π is known. */
    static Rate fixed(double probability) {
        return new Fixed(probability);
    }

    /** π ~ Beta(ones, zeros). */
    static Rate beta(double ones, double zeros) {
        return new Beta(Math.log(ones), Math.log(zeros), ones + zeros);
    }

    /**
     * π is known.
     *
     * @param probability strictly between 0 and 1
     */
    record Fixed(double probability) implements Rate {}

    /**
     * π ~ Beta(a, b), where a and b may be uncertain themselves.
     *
     * @param logOnes E[log a]
     * @param logZeros E[log b]
     * @param concentration E[a + b]
     */
    record Beta(double logOnes, double logZeros, double concentration) implements Rate {}
}
