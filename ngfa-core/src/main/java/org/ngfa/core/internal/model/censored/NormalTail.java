package org.ngfa.core.internal.model.censored;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The lower tail of the standard normal distribution at a point z. Commons Math's error function is too slow to call for every
 * entry in every pass, so it fills a table, between whose points a cubic is good to 1e-10.
 *
 * @param log log Φ(z)
 * @param hazard its derivative, φ(z) / Φ(z)
 */
record NormalTail(double log, double hazard) {
    private static final double EDGE = 8;
    private static final int STEPS_PER_UNIT = 64;
    private static final int FRACTION_TERMS = 16;
    private static final NormalTail WHOLE = new NormalTail(0, 0);
    private static final List<NormalTail> TABLE = IntStream.rangeClosed(0, (int) (2 * EDGE * STEPS_PER_UNIT) + 1)
            .mapToObj(i -> exact((double) i / STEPS_PER_UNIT - EDGE))
            .toList();

    static NormalTail at(double z) {
        if (z >= EDGE) {
            return WHOLE;
        }
        if (z < -EDGE) {
            return farBelow(z);
        }
        double place = (z + EDGE) * STEPS_PER_UNIT;
        NormalTail left = TABLE.get((int) place);
        NormalTail right = TABLE.get((int) place + 1);
        double t = place - Math.floor(place);
        double rise = (right.log - left.log) * STEPS_PER_UNIT;
        double square = 3 * rise - 2 * left.hazard - right.hazard;
        double cube = left.hazard + right.hazard - 2 * rise;
        return new NormalTail(
                left.log + t * (left.hazard + t * (square + t * cube)) / STEPS_PER_UNIT,
                left.hazard + t * (2 * square + 3 * t * cube));
    }

    /** A standard normal value given that it lies below z, by rejection; in the tail from an exponential proposal (Robert 1995). */
    static double drawBelow(double z, RandomGenerator random) {
        double rate = (Math.sqrt(z * z + 4) - z) / 2;
        while (z < 0) {
            double value = z - random.nextExponential() / rate;
            if (2 * random.nextExponential() >= (value + rate) * (value + rate)) {
                return value;
            }
        }
        double value = random.nextGaussian();
        while (value > z) {
            value = random.nextGaussian();
        }
        return value;
    }

    private static NormalTail exact(double z) {
        double beyond = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
        double log = z < 0 ? Math.log(beyond) : Math.log1p(-beyond);
        return new NormalTail(log, Math.exp(logDensity(z) - log));
    }

    /** By Laplace's continued fraction. */
    private static NormalTail farBelow(double z) {
        double hazard = -z;
        for (int term = FRACTION_TERMS; term > 0; term--) {
            hazard = term / hazard - z;
        }
        return new NormalTail(logDensity(z) - Math.log(hazard), hazard);
    }

    private static double logDensity(double z) {
        return -(z * z + Math.log(2 * Math.PI)) / 2;
    }
}
