package org.ngfa.core.internal.inference.gibbs.move;

import java.util.random.RandomGenerator;
import org.ngfa.core.prior.Rate;

/**
 * The prior odds that each of one factor's loadings in one view is on, as the sampler draws them in turn. With π
 * integrated out they are (a + n¬d)/(b + ñ¬d), over the ones n and zeros ñ of the other features. The numerator is the
 * first term of equation (7) of Yang and Koeppl (2018).
 */
final class InclusionUrn {
    private final int features;
    private final boolean learnsRate;
    private final double on;
    private final double off;
    private int ones;

    InclusionUrn(Rate rate, int ones, int features) {
        this.features = features;
        this.ones = ones;
        this.learnsRate = rate instanceof Rate.Beta;
        this.on = rate instanceof Rate.Beta beta ? Math.exp(beta.logOnes()) : ((Rate.Fixed) rate).probability();
        this.off = rate instanceof Rate.Beta beta ? Math.exp(beta.logZeros()) : 1 - on;
    }

    /** Takes a loading out, and draws the Bayes factor above which it is switched on. */
    double hurdle(double old, RandomGenerator random) {
        ones -= old != 0 ? 1 : 0;
        double uniform = random.nextDouble();
        double forOne = (1 - uniform) * (on + (learnsRate ? ones : 0));
        double forZero = uniform * (off + (learnsRate ? features - 1 - ones : 0));
        return forZero == 0 ? 0 : forZero / forOne;
    }

    /** Puts it back, as it was drawn. */
    void add(double loading) {
        ones += loading != 0 ? 1 : 0;
    }
}
