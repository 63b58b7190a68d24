package example;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ngfa.core.prior.SlabPrior;

/**
 * A loading's standard deviation is least, 2·least, 4·least, and so on up to about 4, each as likely. Small and large
 * loadings can share a factor, and {@code least} says how small an effect is still worth including.
 */
final class MixtureSlab implements SlabPrior {
    private final double[] precisions;
    private final double[] logPrecisions;

    MixtureSlab(double least) {
        precisions = DoubleStream.iterate(least, sd -> sd <= Math.max(least, 4), sd -> 2 * sd)
                .map(sd -> 1 / (sd * sd))
                .toArray();
        logPrecisions = Arrays.stream(precisions).map(Math::log).toArray();
    }

    @Override
    public boolean perElement() {
        return true;
    }

    /** The logarithm of the mean of λ^(count/2) · exp(−λ·squares/2), without overflow. */
    @Override
    public double logEvidence(double count, double squares) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < precisions.length; i++) {
            largest = Math.max(largest, logLikelihood(i, count, squares));
        }
        double sum = 0;
        for (int i = 0; i < precisions.length; i++) {
            sum += Math.exp(logLikelihood(i, count, squares) - largest);
        }
        return largest + Math.log(sum / precisions.length);
    }

    /** Two more values multiply the integrand by λ. */
    @Override
    public double mean(double count, double squares) {
        return Math.exp(logEvidence(count + 2, squares) - logEvidence(count, squares));
    }

    /** The first to arrive of exponential waits, with the likelihoods as rates, is a draw from the posterior. */
    @Override
    public double draw(double count, double squares, RandomGenerator random) {
        int first = 0;
        double earliest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < precisions.length; i++) {
            double logWait = Math.log(random.nextExponential()) - logLikelihood(i, count, squares);
            if (logWait < earliest) {
                first = i;
                earliest = logWait;
            }
        }
        return precisions[first];
    }

    private double logLikelihood(int component, double count, double squares) {
        return (count * logPrecisions[component] - precisions[component] * squares) / 2;
    }
}
