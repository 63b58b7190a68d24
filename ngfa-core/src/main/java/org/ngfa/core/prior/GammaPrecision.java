package org.ngfa.core.prior;

import java.util.random.RandomGenerator;
import org.ngfa.core.internal.numerics.special.LogGamma;
import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.numerics.Draws;

/**
 * The gamma prior on a precision λ, with a shape and a rate. It is conjugate, so its evidence and moments are exact.
 */
public class GammaPrecision implements PrecisionPrior {
    private final double shape;
    private final double rate;
    private final double logNormaliser;

    /** Kept because an element slab asks for one value's evidence at every loading. */
    private final double logGammaOfOne;

    /** Both are positive. */
    public GammaPrecision(double shape, double rate) {
        this.shape = shape;
        this.rate = rate;
        this.logNormaliser = shape * Math.log(rate) - LogGamma.of(shape);
        this.logGammaOfOne = LogGamma.of(shape + 0.5);
    }

    @Override
    public final double logEvidence(double count, double squares) {
        double posteriorShape = shape + count / 2;
        double logGamma = count == 1 ? logGammaOfOne : LogGamma.of(posteriorShape);
        return logNormaliser + logGamma - posteriorShape * Math.log(rate + squares / 2);
    }

    @Override
    public final double mean(double count, double squares) {
        return (shape + count / 2) / (rate + squares / 2);
    }

    @Override
    public final double meanLog(double count, double squares) {
        return Polygamma.digamma(shape + count / 2) - Math.log(rate + squares / 2);
    }

    @Override
    public final double draw(double count, double squares, RandomGenerator random) {
        return Math.max(Draws.gamma(random, shape + count / 2, rate + squares / 2), 1e-300);
    }
}
