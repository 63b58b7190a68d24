package org.ngfa.core.internal.numerics.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link SingleKernels} on the Vector API. The functions are those of {@link VectorFunctions} with shorter series, and good to about 3e-7. */
final class SingleVectorKernels implements SingleKernels {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Kernels.BLOCK
            ? FloatVector.SPECIES_256
            : FloatVector.SPECIES_PREFERRED;

    private static final int LANES = SPECIES.length();
    private static final int FRACTION_BITS = 23;

    /** Adding this rounds to a whole number, which then stands in the lowest bits. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final float LOG2_E = (float) (1 / Math.log(2));
    private static final float LN2 = (float) Math.log(2);

    /** What {@link #LN2} lacks of log 2. */
    private static final float LN2_REST = (float) (Math.log(2) - LN2);

    private static final int ONE = Float.floatToIntBits(1);
    private static final int ROOT_HALF = Float.floatToIntBits((float) Math.sqrt(0.5));

    @Override
    public void multiplyAdd(
            float[] a, int lineStep, int step, int lines, int steps, float[] thin, int stride, float[] out) {
        boolean ofRows = lineStep == Kernels.ROW && step == 1;
        boolean ofColumns = lineStep == 1 && step == Kernels.ROW;
        int paired = ofRows || ofColumns ? stride / (2 * LANES) * 2 * LANES : 0;
        for (int line = 0; line < lines; line += 4) {
            for (int c = 0; c < paired; c += 2 * LANES) {
                if (ofRows) {
                    SingleBlocks.ofRows(a, line * lineStep, steps, thin, c, stride, out, line * stride + c);
                } else {
                    SingleBlocks.ofColumns(a, line, steps, thin, c, stride, out, line * stride + c);
                }
            }
        }
        for (int line = 0; line < lines; line += Kernels.BLOCK) {
            for (int c = paired; c < stride; c += LANES) {
                SingleBlocks.eightByOne(
                        a, line * lineStep, lineStep, step, steps, thin, c, stride, out, line * stride + c);
            }
        }
    }

    @Override
    public void exp(float[] values, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector least = broadcast(SPECIES, -LARGEST_EXPONENT);
            FloatVector most = broadcast(SPECIES, LARGEST_EXPONENT);
            FloatVector given = FloatVector.fromArray(SPECIES, values, i);
            FloatVector x = given.blend(least, given.lt(least)).blend(most, most.lt(given));
            FloatVector shifted = x.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUNDER));
            FloatVector n = shifted.sub(broadcast(SPECIES, ROUNDER));
            FloatVector r = n.fma(broadcast(SPECIES, -LN2_REST), n.fma(broadcast(SPECIES, -LN2), x));
            FloatVector series = r.fma(broadcast(SPECIES, 1f / 720), broadcast(SPECIES, 1f / 120))
                    .fma(r, broadcast(SPECIES, 1f / 24))
                    .fma(r, broadcast(SPECIES, 1f / 6))
                    .fma(r, broadcast(SPECIES, 0.5f))
                    .fma(r, broadcast(SPECIES, 1f))
                    .fma(r, broadcast(SPECIES, 1f));
            series.reinterpretAsInts()
                    .add(shifted.reinterpretAsInts().lanewise(VectorOperators.LSHL, FRACTION_BITS))
                    .reinterpretAsFloats()
                    .intoArray(values, i);
        }
    }

    @Override
    public void log(float[] values, int count) {
        for (int i = 0; i < count; i += LANES) {
            IntVector bits = FloatVector.fromArray(SPECIES, values, i).reinterpretAsInts();
            IntVector biased = bits.add(ONE - ROOT_HALF).lanewise(VectorOperators.LSHR, FRACTION_BITS);
            FloatVector m = bits.add(ONE)
                    .sub(biased.lanewise(VectorOperators.LSHL, FRACTION_BITS))
                    .reinterpretAsFloats();
            FloatVector n = biased.add(Float.floatToRawIntBits(ROUNDER))
                    .reinterpretAsFloats()
                    .sub(broadcast(SPECIES, ROUNDER + Float.MAX_EXPONENT));
            FloatVector s = m.sub(broadcast(SPECIES, 1f)).div(m.add(broadcast(SPECIES, 1f)));
            FloatVector q = s.mul(s);
            FloatVector series = q.fma(broadcast(SPECIES, 2f / 7), broadcast(SPECIES, 2f / 5))
                    .fma(q, broadcast(SPECIES, 2f / 3))
                    .fma(q, broadcast(SPECIES, 2f));
            n.fma(broadcast(SPECIES, LN2), series.mul(s)).intoArray(values, i);
        }
    }
}
