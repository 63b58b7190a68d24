package org.ngfa.core.internal.inference.gibbs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;
import org.ngfa.core.numerics.Vectors;

/**
 * The average of one factor over draws, with those in which it is absent as zero loadings.
 *
 * @param scores over the draws that have it
 * @param loadings view after view
 * @param inclusion of z, likewise
 */
record FactorAverage(RunningMoments scores, RunningMoments loadings, RunningMoments inclusion) {
    /** One loading alone is only a feature's own noise. */
    private static final int LEAST_LOADINGS = 2;

    /** Of the mean square of the scores, which is 1 in every draw. */
    private static final double LEAST_DETERMINED = 0.25;

    static FactorAverage empty(int samples, int features) {
        return new FactorAverage(
                new RunningMoments(samples), new RunningMoments(features), new RunningMoments(features));
    }

    static FactorAverage read(StateReader in) {
        return new FactorAverage(RunningMoments.read(in), RunningMoments.read(in), RunningMoments.read(in));
    }

    void write(StateWriter out) {
        scores.write(out);
        loadings.write(out);
        inclusion.write(out);
    }

    void add(FactorDraw factor, double sign) {
        scores.add(factor.scores(), sign);
        loadings.add(factor.loadings(), sign);
        double[] included = new double[loadings.size()];
        Arrays.setAll(included, d -> factor.loadings()[d] != 0 ? 1 : 0);
        inclusion.add(included, 1);
    }

    void addAbsence() {
        double[] zeros = new double[loadings.size()];
        loadings.add(zeros, 1);
        inclusion.add(zeros, 1);
    }

    void pool(FactorAverage other, double sign) {
        scores.pool(other.scores, sign);
        loadings.pool(other.loadings, sign);
        inclusion.pool(other.inclusion, 1);
    }

    FactorDraw mean() {
        return new FactorDraw(scores.means(), loadings.means());
    }

    /**
     * Whether the draws agree on a factor here, rather than on noise. At least two of its D loadings must have a mean
     * beyond twice their standard deviation. If n do, their squared ratios must sum to more than 2n·(1 + log(D/n)),
     * which picking the best n of D can give by chance. The scores' means must also hold a quarter of their mean
     * square.
     */
    boolean isInUse() {
        double[] clear = IntStream.range(0, loadings.size())
                .mapToDouble(d -> loadings.means()[d] * loadings.means()[d] / loadings.variance(d))
                .filter(square -> square > 4)
                .toArray();
        double byChance = 2 * clear.length * (1 + Math.log((double) loadings.size() / clear.length));
        return clear.length >= LEAST_LOADINGS
                && Arrays.stream(clear).sum() > byChance
                && Vectors.dot(scores.means(), scores.means()) > LEAST_DETERMINED * scores.size();
    }
}
