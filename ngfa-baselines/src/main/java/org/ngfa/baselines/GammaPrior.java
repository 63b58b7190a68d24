package org.ngfa.baselines;

import org.apache.commons.math3.special.Gamma;

/** A gamma prior on the precision of zero-mean normal values. Its methods take their count and sum of squares. */
record GammaPrior(double shape, double rate) {
    /** Next to no information, as in the variational papers. */
    static final GammaPrior VAGUE = new GammaPrior(1e-14, 1e-14);

    /** The posterior mean of the precision. */
    double mean(double count, double squares) {
        return (shape + count / 2) / (rate + squares / 2);
    }

    /** The posterior mode. */
    double mode(double count, double squares) {
        return (shape - 1 + count / 2) / (rate + squares / 2);
    }

    /** A draw from the posterior. */
    double draw(double count, double squares, Variates random) {
        return random.gamma(shape + count / 2, rate + squares / 2);
    }

    /** The log density of the values with the precision integrated out: their share of a bound whose q is optimal. */
    double logEvidence(double count, double squares) {
        return shape * Math.log(rate)
                - Gamma.logGamma(shape)
                + Gamma.logGamma(shape + count / 2)
                - (shape + count / 2) * Math.log(rate + squares / 2)
                - count / 2 * Math.log(2 * Math.PI);
    }
}
