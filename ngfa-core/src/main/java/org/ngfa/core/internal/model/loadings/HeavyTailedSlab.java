package org.ngfa.core.internal.model.loadings;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.SlabPrior;

/**
 * A slab that mixes normals of ever greater width: w ~ N(0, 4ʲ/λ) with a probability that falls as 4⁻ʲ. Its tails are those of a
 * Student distribution with two degrees of freedom, so a few large loadings neither get shrunk nor hide the small ones. Each loading's
 * posterior is exact given λ. The state is the number of loadings included and their Σ E[w²/4ʲ].
 */
record HeavyTailedSlab(SlabPrior slab, int features) implements ColumnPrior {
    /** The widest is 32 times as wide as the narrowest. */
    private static final int WIDTHS = 6;

    /** log P(j = 0). */
    private static final double LOG_FIRST = Math.log(0.75 / (1 - Math.pow(4, -WIDTHS)));

    @Override
    public Series start() {
        return Series.of(features / 2.0, features / 2.0);
    }

    /** The sums are the state's two, and the bound without its terms in λ. */
    @Override
    public Series update(Series state, Block block, Spike spike) {
        double precision = slab.mean(state.get(0), state.get(1));
        double logPrecision = slab.meanLog(state.get(0), state.get(1));
        List<Mixture> mixtures = IntStream.range(0, block.size())
                .mapToObj(i -> Mixture.of(precision, block.precisions()[i], block.shifts()[i]))
                .toList();
        spike.include(
                block,
                mixtures.stream()
                        .mapToDouble(mixture -> mixture.logIntegral + logPrecision / 2)
                        .toArray());
        double[] sums = new double[3];
        for (int i = 0; i < block.size(); i++) {
            Mixture own = mixtures.get(i);
            double inclusion = block.inclusions()[i];
            sums[0] += inclusion;
            sums[1] += inclusion * own.narrowedSquare;
            sums[2] += inclusion
                    * (own.logIntegral
                            - block.shifts()[i] * own.mean
                            + (block.precisions()[i] * own.square + precision * own.narrowedSquare) / 2);
            block.means()[i] = inclusion * own.mean;
            block.variances()[i] = inclusion * (own.square - inclusion * own.mean * own.mean);
        }
        return Series.of(sums);
    }

    @Override
    public Learned learn(Series state, Series sums) {
        return new Learned(
                Series.of(sums.get(0), sums.get(1)), sums.get(2) + slab.logEvidence(sums.get(0), sums.get(1)));
    }

    /** One included loading's posterior: its log evidence but for ½ log λ, and E[w], E[w²] and E[w²/4ʲ]. */
    private record Mixture(double logIntegral, double mean, double square, double narrowedSquare) {
        static Mixture of(double lambda, double precision, double shift) {
            // The widest has the largest exponent, so none can overflow.
            double largest = shift * shift / (precision + Math.scalb(lambda, 2 - 2 * WIDTHS)) / 2;
            double total = 0;
            double mean = 0;
            double square = 0;
            double narrowed = 0;
            for (int j = 0; j < WIDTHS; j++) {
                double variance = 1 / (precision + Math.scalb(lambda, -2 * j));
                double own = shift * variance;
                double weight = Math.scalb(Math.sqrt(variance), -3 * j) * Math.exp(shift * own / 2 - largest);
                total += weight;
                mean += weight * own;
                square += weight * (own * own + variance);
                narrowed += Math.scalb(weight * (own * own + variance), -2 * j);
            }
            return new Mixture(LOG_FIRST + largest + Math.log(total), mean / total, square / total, narrowed / total);
        }
    }
}
