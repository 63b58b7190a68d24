package org.ngfa.core.internal.gibbs;

import java.util.random.RandomGenerator;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

/** Draws the loadings of one factor in one view, one after the other, each z jointly with its w, and keeps the count. */
final class SpikeAndSlab {
    private static final double LOG2_E = 1 / Math.log(2);

    private final SlabPrior slab;
    private final RandomGenerator random;
    private final boolean perElement;
    private final double sharedPrecision;
    private final int features;
    private final boolean learnsRate;
    private final double logOn;
    private final double logOff;
    private final double on;
    private final double off;
    private int ones;

    SpikeAndSlab(SlabPrior slab, Rate rate, ViewState view, int factor, RandomGenerator random) {
        this.slab = slab;
        this.random = random;
        this.perElement = slab.perElement();
        this.features = view.features();
        this.ones = view.support(factor).length;
        this.sharedPrecision = perElement ? 0 : slab.draw(ones, view.squares(factor), random);
        this.learnsRate = rate instanceof Rate.Beta;
        if (rate instanceof Rate.Beta beta) {
            logOn = beta.logOnes();
            logOff = beta.logZeros();
        } else {
            double probability = ((Rate.Fixed) rate).probability();
            logOn = Math.log(probability);
            logOff = Math.log1p(-probability);
        }
        this.on = Math.exp(logOn);
        this.off = Math.exp(logOff);
    }

    /**
     * The next loading. With w integrated out, the odds of z = 1 are (a + n¬d)/(b + ñ¬d) · √(λv) · exp(pull²·v/2), where
     * v = 1/(λ + weight). A pseudo-count that stands alone goes into the exponent, as it may have underflowed.
     *
     * @param weight Σₙ τ f²
     * @param pull Σₙ τ f (x − the other factors)
     * @param old the loading until now
     */
    double draw(double weight, double pull, double old) {
        ones -= old != 0 ? 1 : 0;
        int otherOnes = learnsRate ? ones : 0;
        int otherZeros = learnsRate ? features - 1 - ones : 0;
        double exponent = (otherOnes == 0 ? logOn : 0) - (otherZeros == 0 ? logOff : 0);
        double uniform = random.nextDouble();
        double forOne = (1 - uniform) * (otherOnes == 0 ? 1 : on + otherOnes);
        double forZero = uniform * (otherZeros == 0 ? 1 : off + otherZeros);
        // Most loadings stay zero under any λ, which a cheap ceiling on the odds can tell.
        if (forOne * atLeastExp(exponent + pull * pull / (2 * weight)) <= forZero) {
            return 0;
        }
        double precision = perElement ? slab.draw(old != 0 ? 1 : 0, old * old, random) : sharedPrecision;
        double variance = 1 / (precision + weight);
        if (forOne * Math.sqrt(precision * variance) * Math.exp(exponent + pull * pull * variance / 2) > forZero) {
            double loading = Residual.gaussian(precision + weight, pull, random);
            ones += loading != 0 ? 1 : 0;
            return loading;
        }
        return 0;
    }

    /** A power of two that is at least exp(x), made from its bits; infinite for a large x or NaN. */
    private static double atLeastExp(double x) {
        if (!(x < 700)) {
            return Double.POSITIVE_INFINITY;
        }
        long biased = x < -700 ? 14 : (long) (x * LOG2_E + Double.MAX_EXPONENT + 1);
        return Double.longBitsToDouble(biased << 52);
    }
}
