package org.ngfa.core.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two measures of how well the chains of a sampler have mixed in one quantity: R-hat and the effective sample size.
 * Each chain is split in two, so that a drift within it shows too (Gelman et al., Bayesian Data Analysis, third
 * edition, 11.4 and 11.5).
 *
 * @param rhat the potential scale reduction, near 1 if all halves agree
 * @param effectiveSize how many independent draws would give the mean as precisely
 */
public record Mixing(double rhat, double effectiveSize) {
    /** The fewest draws in a chain from which both can be worked out. */
    public static final int LEAST_DRAWS = 4;

    /** Stands for the infinite R-hat of halves that are each constant, so that it can be stored and printed. */
    private static final double LARGEST_RHAT = 1e3;

    /** From one or more chains of equal length, each of at least {@link #LEAST_DRAWS} draws. */
    public static Mixing of(List<double[]> chains) {
        int length = chains.get(0).length / 2;
        List<double[]> halves = chains.stream()
                .flatMap(chain -> Stream.of(
                        Arrays.copyOf(chain, length), Arrays.copyOfRange(chain, chain.length - length, chain.length)))
                .toList();
        double within =
                halves.stream().mapToDouble(StatUtils::variance).average().orElseThrow();
        double between =
                StatUtils.variance(halves.stream().mapToDouble(StatUtils::mean).toArray());
        double variance = within * (length - 1) / length + between;
        double draws = (double) halves.size() * length;
        if (variance == 0) {
            return new Mixing(1, draws);
        }
        return new Mixing(
                Math.min(Math.sqrt(variance / within), LARGEST_RHAT), draws / autocorrelationTime(halves, variance));
    }

    /** 1 + 2·Σ ρₜ, summed in pairs for as long as they are positive, and held to fall (Geyer 1992). At least 1. */
    private static double autocorrelationTime(List<double[]> halves, double variance) {
        double time = -1;
        double last = 2;
        for (int lag = 0; lag + 1 < halves.get(0).length; lag += 2) {
            double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * variance);
            if (pair <= 0) {
                break;
            }
            last = Math.min(last, pair);
            time += 2 * last;
        }
        return Math.max(time, 1);
    }

    private static double variogram(List<double[]> halves, int lag) {
        double sum = 0;
        for (double[] half : halves) {
            for (int i = lag; i < half.length; i++) {
                sum += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }
        return sum / ((double) halves.size() * (halves.get(0).length - lag));
    }
}
