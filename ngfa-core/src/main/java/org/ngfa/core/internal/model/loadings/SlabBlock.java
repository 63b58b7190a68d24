package org.ngfa.core.internal.model.loadings;

import org.apache.commons.math3.special.Erf;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.prior.SlabPrior;

/** A block's loadings given that they are included, under a normal or half-normal slab with one precision λ. */
final class SlabBlock {
    /** The sums of {@link #mix}: the number of loadings included, their Σ E[w²], and their entropy. */
    static final int SUMS = 3;

    /** Beyond this many deviations, the normal tail comes from its continued fraction, or is nothing. */
    private static final double TAIL = 7;

    private final Block block;
    private final double[] logBayesFactors;
    private final double[] entropies;
    private final double precision;

    /** Writes the slab's moments into the block. The state begins with the first two sums of the sweep before. */
    SlabBlock(Block block, SlabPrior slab, Series state, boolean halfNormal) {
        this.block = block;
        logBayesFactors = new double[block.size()];
        entropies = new double[block.size()];
        precision = slab.mean(state.get(0), state.get(1));
        double logPrecision = slab.meanLog(state.get(0), state.get(1));
        for (int i = 0; i < block.size(); i++) {
            double b = block.shifts()[i];
            double total = precision + block.precisions()[i];
            double integral = -Math.log(total) / 2 + (halfNormal ? truncated(i, total) : whole(i, total));
            double mean = block.means()[i];
            logBayesFactors[i] = integral + logPrecision / 2;
            entropies[i] = integral - b * mean + total * (mean * mean + block.variances()[i]) / 2;
        }
    }

    /** The bound of a column whose totals begin with those of {@link #mix}, without its inclusions. */
    static double bound(SlabPrior slab, Series sums) {
        return sums.get(2) + slab.logEvidence(sums.get(0), sums.get(1));
    }

    double[] logBayesFactors() {
        return logBayesFactors;
    }

    /**
     * Gives one loading of a normal slab these log prior probabilities of being positive and negative. Its share of the bound
     * then leaves them out. Returns the posterior probability that it is positive.
     */
    double tilt(int i, double logUp, double logDown) {
        double total = precision + block.precisions()[i];
        double z = block.shifts()[i] / Math.sqrt(total);
        double above = Math.abs(z) > TAIL ? (Math.signum(z) + 1) / 2 : Erf.erfc(-z / Math.sqrt(2)) / 2;
        double up = 2 * Math.exp(logUp);
        double down = 2 * Math.exp(logDown);
        double mass = up * above + down * (1 - above);
        double pull = (up - down) * Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * mass);
        double positive = up * above / mass;
        block.means()[i] = (z + pull) / Math.sqrt(total);
        block.variances()[i] = (1 - pull * (z + pull)) / total;
        logBayesFactors[i] += Math.log(mass);
        entropies[i] += Math.log(mass) - z * pull / 2 - positive * logUp - (1 - positive) * logDown;
        return positive;
    }

    /** Once the inclusions are set, turns the moments into those of z·w, and adds to the first {@link #SUMS} sums. */
    void mix(double[] sums) {
        for (int i = 0; i < block.size(); i++) {
            double inclusion = block.inclusions()[i];
            double mean = block.means()[i];
            sums[0] += inclusion;
            sums[1] += inclusion * (mean * mean + block.variances()[i]);
            sums[2] += inclusion * entropies[i];
            block.means()[i] *= inclusion;
            block.variances()[i] = inclusion * (block.variances()[i] + (1 - inclusion) * mean * mean);
        }
    }

    private double whole(int i, double total) {
        block.variances()[i] = 1 / total;
        block.means()[i] = block.shifts()[i] / total;
        return block.shifts()[i] * block.means()[i] / 2;
    }

    /** With z = b/√total, the moments follow from φ(z)/Φ(z). Returns log 2Φ(z) + z²/2. */
    private double truncated(int i, double total) {
        double z = block.shifts()[i] / Math.sqrt(total);
        double mean = 0;
        double ratio;
        double log;
        if (z < -TAIL) {
            for (int term = 24; term >= 1; term--) {
                mean = term / (mean - z);
            }
            ratio = mean - z;
            log = Math.log(Math.sqrt(2 / Math.PI) / ratio);
        } else {
            log = z * z / 2 + Math.log(z > TAIL ? 2 : Erf.erfc(-z / Math.sqrt(2)));
            ratio = Math.sqrt(2 / Math.PI) * Math.exp(-log);
            mean = z + ratio;
        }
        block.means()[i] = mean / Math.sqrt(total);
        block.variances()[i] = Math.max(1 - ratio * mean, 0) / total;
        return log;
    }
}
