package org.ngfa.core.internal.analysis.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The penalty and the weight of the dense remainder with the least squared error on samples left out.
 *
 * @param penalty a place among {@link LeftOutErrors#PENALTIES}
 */
record BlendChoice(int penalty, double weight) {
    static final BlendChoice FACTORS_ALONE = new BlendChoice(0, 0);

    /** That of Beta(2, 2): on real data a blend nearly always beats either of its ends. */
    private static final double PRIOR_VARIANCE = 1.0 / 20;

    /** A weight below this changes the error too little to be worth storing a remainder for. */
    private static final double LEAST_WEIGHT = 0.05;

    private static final double COVERAGE = 0.9;
    private static final double NORMAL_QUANTILE = 1.6448536269514722;
    private static final int FEWEST_ENTRIES = 20;

    /** Where errors are rare and large, as with mutations, the quantile alone would give a far too small deviation. */
    private static final double NARROWEST = 0.75;

    static BlendChoice of(List<LeftOutErrors> samples) {
        Candidate best = IntStream.range(0, LeftOutErrors.PENALTIES.size())
                .mapToObj(penalty -> Candidate.of(samples, penalty))
                .min(Comparator.comparingDouble(Candidate::squares))
                .orElseThrow();
        return best.weight() < LEAST_WEIGHT ? FACTORS_ALONE : new BlendChoice(best.penalty(), best.weight());
    }

    /** What the standard deviations must be multiplied by for 90% intervals to cover 90% of the entries. */
    double widening(List<LeftOutErrors> samples) {
        double[] ratios = samples.stream()
                .flatMapToDouble(sample -> IntStream.range(0, sample.factors().length)
                        .mapToDouble(
                                entry -> Math.abs(sample.blended(entry, penalty, weight)) / sample.spreads()[entry]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (ratios.length < FEWEST_ENTRIES) {
            return 1;
        }
        double quantile = ratios[(int) Math.ceil(COVERAGE * (ratios.length + 1)) - 1];
        double rootMeanSquare =
                Math.sqrt(Arrays.stream(ratios).map(ratio -> ratio * ratio).sum() / ratios.length);
        double widening = Math.max(quantile / NORMAL_QUANTILE, NARROWEST * Math.min(1, rootMeanSquare));
        return widening > 0 ? widening : 1;
    }

    /** A sample's squared error under this blend. */
    double squares(LeftOutErrors sample) {
        return sample.squares(penalty, weight);
    }

    /**
     * The weight under one penalty, and the change in squared error that it brings. Few samples give a noisy
     * least-squares weight, which is therefore drawn towards the plain mean of the two predictions.
     */
    private record Candidate(int penalty, double weight, double squares) {
        static Candidate of(List<LeftOutErrors> samples, int penalty) {
            double[] products = new double[samples.size()];
            double[] gains = new double[samples.size()];
            double product = 0;
            double gain = 0;
            for (int n = 0; n < products.length; n++) {
                LeftOutErrors sample = samples.get(n);
                for (int entry = 0; entry < sample.factors().length; entry++) {
                    double difference = sample.gain(entry, penalty);
                    products[n] += sample.factors()[entry] * difference;
                    gains[n] += difference * difference;
                }
                product += products[n];
                gain += gains[n];
            }
            if (gain == 0) {
                return new Candidate(penalty, 0, 0);
            }
            double weight = product / gain;
            double variance = 0;
            for (int n = 0; n < products.length; n++) {
                variance += Math.pow((products[n] - weight * gains[n]) / gain, 2);
            }
            double shrunk = 0.5 + (weight - 0.5) * PRIOR_VARIANCE / (PRIOR_VARIANCE + variance);
            double allowed = Math.max(0, Math.min(1, shrunk));
            return new Candidate(penalty, allowed, allowed * (allowed * gain - 2 * product));
        }
    }
}
