package org.ngfa.core.internal.numerics.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * exp and log as polynomials on the Vector API. Its own EXP and LOG round differently before and after they are
 * compiled, so two runs of one fit would differ. The loops call no helper, which the compiler would not inline.
 */
final class VectorFunctions {
    private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;
    private static final int LANES = SPECIES.length();
    private static final int FRACTION_BITS = 52;

    /** Adding this rounds to a whole number, which then stands in the lowest bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LOG2_E = 1 / Math.log(2);
    private static final double LN2 = Math.log(2);

    /** What {@link #LN2} lacks of log 2. */
    private static final double LN2_REST = 2.3190468138462996e-17;

    private static final long ONE = Double.doubleToLongBits(1);
    private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

    private VectorFunctions() {}

    static void exp(double[] values, int count) {
        int whole = SPECIES.loopBound(count);
        expOfWhole(values, whole);
        if (whole < count) {
            double[] rest = tail(values, whole, count);
            expOfWhole(rest, LANES);
            System.arraycopy(rest, 0, values, whole, count - whole);
        }
    }

    static void log(double[] values, int count) {
        int whole = SPECIES.loopBound(count);
        logOfWhole(values, whole);
        if (whole < count) {
            double[] rest = tail(values, whole, count);
            logOfWhole(rest, LANES);
            System.arraycopy(rest, 0, values, whole, count - whole);
        }
    }

    private static double[] tail(double[] values, int from, int to) {
        double[] rest = new double[LANES];
        System.arraycopy(values, from, rest, 0, to - from);
        return rest;
    }

    /** x = n·log 2 + r with |r| ≤ ½ log 2; exp r by its series, and 2ⁿ by adding to the exponent. */
    private static void expOfWhole(double[] values, int count) {
        for (int i = 0; i < count; i += LANES) {
            // Blends, since max and min spend many instructions on NaN and the sign of zero.
            DoubleVector least = broadcast(SPECIES, -Kernels.LARGEST_EXPONENT);
            DoubleVector most = broadcast(SPECIES, Kernels.LARGEST_EXPONENT);
            DoubleVector given = DoubleVector.fromArray(SPECIES, values, i);
            DoubleVector x = given.blend(least, given.lt(least)).blend(most, most.lt(given));
            DoubleVector shifted = x.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUNDER));
            DoubleVector n = shifted.sub(broadcast(SPECIES, ROUNDER));
            DoubleVector r = n.fma(broadcast(SPECIES, -LN2_REST), n.fma(broadcast(SPECIES, -LN2), x));
            DoubleVector series = r.fma(broadcast(SPECIES, 1.0 / 39916800), broadcast(SPECIES, 1.0 / 3628800))
                    .fma(r, broadcast(SPECIES, 1.0 / 362880))
                    .fma(r, broadcast(SPECIES, 1.0 / 40320))
                    .fma(r, broadcast(SPECIES, 1.0 / 5040))
                    .fma(r, broadcast(SPECIES, 1.0 / 720))
                    .fma(r, broadcast(SPECIES, 1.0 / 120))
                    .fma(r, broadcast(SPECIES, 1.0 / 24))
                    .fma(r, broadcast(SPECIES, 1.0 / 6))
                    .fma(r, broadcast(SPECIES, 0.5))
                    .fma(r, broadcast(SPECIES, 1))
                    .fma(r, broadcast(SPECIES, 1));
            series.reinterpretAsLongs()
                    .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, FRACTION_BITS))
                    .reinterpretAsDoubles()
                    .intoArray(values, i);
        }
    }

    /** x = 2ⁿ·m with m from √½ to √2; log m = 2·artanh((m − 1)/(m + 1)) by its series. */
    private static void logOfWhole(double[] values, int count) {
        for (int i = 0; i < count; i += LANES) {
            LongVector bits = DoubleVector.fromArray(SPECIES, values, i).reinterpretAsLongs();
            LongVector biased = bits.add(ONE - ROOT_HALF).lanewise(VectorOperators.LSHR, FRACTION_BITS);
            DoubleVector m = bits.add(ONE)
                    .sub(biased.lanewise(VectorOperators.LSHL, FRACTION_BITS))
                    .reinterpretAsDoubles();
            DoubleVector n = biased.add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(broadcast(SPECIES, ROUNDER + Double.MAX_EXPONENT));
            DoubleVector s = m.sub(broadcast(SPECIES, 1)).div(m.add(broadcast(SPECIES, 1)));
            DoubleVector q = s.mul(s);
            DoubleVector series = q.fma(broadcast(SPECIES, 2.0 / 17), broadcast(SPECIES, 2.0 / 15))
                    .fma(q, broadcast(SPECIES, 2.0 / 13))
                    .fma(q, broadcast(SPECIES, 2.0 / 11))
                    .fma(q, broadcast(SPECIES, 2.0 / 9))
                    .fma(q, broadcast(SPECIES, 2.0 / 7))
                    .fma(q, broadcast(SPECIES, 2.0 / 5))
                    .fma(q, broadcast(SPECIES, 2.0 / 3))
                    .fma(q, broadcast(SPECIES, 2));
            n.fma(broadcast(SPECIES, LN2), series.mul(s)).intoArray(values, i);
        }
    }
}
