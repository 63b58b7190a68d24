package org.ngfa.io.table.internal.sums;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ngfa.core.internal.numerics.special.Excerpts;

/**
 * The one test that every aggregate must pass, however it was proposed. It must hold to within rounding at every place,
 * and that must be too much for chance.
 *
 * <p>An ordinary line would miss the statistic by about as much as the parts vary. So a hit has the chance of the room
 * that rounding leaves, divided by that variation. Zeros, copies, 0/1 values and small counts leave about as much room
 * as they vary, and so prove little or nothing.
 */
final class Evidence {
    /** The odds against chance that a aggregate needs, once all the claims that were tried are allowed for. */
    private static final double LOG_ODDS = Math.log(10_000);

    /** A claim that holds in the excerpt is checked at all places, or in a large table at as many as have so many entries. */
    private static final int MOST_ENTRIES = 3_000_000;

    private final Lines lines;
    private final Aggregate claim;

    /**
     * The claim at one place.
     *
     * @param miss how far the value is from the statistic, as a share of the room
     * @param room how far rounding could take it
     * @param variation how much the parts could move the statistic
     */
    private record Comparison(double value, double miss, double room, double variation, boolean complete) {
        boolean holds() {
            return miss <= 1;
        }
    }

    private Evidence(Lines lines, Aggregate claim) {
        this.lines = lines;
        this.claim = claim;
    }

    /** Whether a claim is true. The search that proposed it chose among {@code exp(logClaims)} claims. */
    static boolean proves(Lines lines, Aggregate claim, double logClaims) {
        // A total may be constant, but a constant that is near some mean shows only that the mean varies little.
        if (claim.statistic() != Statistic.SUM && lines.deviation(claim.line()) == 0) {
            return false;
        }
        Evidence evidence = new Evidence(lines, claim);
        double needed = LOG_ODDS + logClaims;
        if (evidence.logOdds(lines.excerpt()) <= needed) {
            return false;
        }
        // Centred lines add up to 0, so a repeated one equals its copy plus any whole set of them.
        if (claim.statistic() == Statistic.SUM && isCopy(lines, claim)) {
            return false;
        }
        int[] places = Excerpts.spread(lines.places(), MOST_ENTRIES / claim.parts().length);
        return places.length <= lines.excerpt().length || evidence.logOdds(places) > needed;
    }

    /** Whether the line merely repeats one of its parts. */
    static boolean isCopy(Lines lines, Aggregate claim) {
        double[] values = lines.values(claim.line(), lines.excerpt());
        return Arrays.stream(claim.parts())
                .anyMatch(part -> Arrays.equals(values, lines.values(part, lines.excerpt())));
    }

    /** Programs sum up the parts that are there. But gaps may also have been made later, so then only full places count. */
    private double logOdds(int[] places) {
        Set<Comparison> distinct = new HashSet<>();
        boolean holdsAtGaps = true;
        for (int place : places) {
            double value = lines.get(claim.line(), place);
            if (!Double.isNaN(value) && (holdsAtGaps || isComplete(place))) {
                Comparison comparison = compare(value, place);
                if (comparison.holds()) {
                    distinct.add(comparison);
                } else if (comparison.complete()) {
                    return 0;
                } else {
                    holdsAtGaps = false;
                }
            }
        }
        boolean all = holdsAtGaps;
        return logOdds(distinct.stream().filter(hit -> all || hit.complete()).toList());
    }

    private boolean isComplete(int place) {
        return Arrays.stream(claim.parts()).noneMatch(part -> Double.isNaN(lines.get(part, place)));
    }

    private double logOdds(List<Comparison> hits) {
        double worst = hits.stream().mapToDouble(Comparison::miss).max().orElse(0);
        double alongLines = variation(
                Arrays.stream(claim.parts()).mapToDouble(lines::deviation).toArray());
        double sum = 0;
        for (Comparison hit : hits) {
            double window = Math.max(2 * worst * hit.room(), lines.step(claim.line(), hit.value()) / 2);
            double odds = Math.min(hit.variation(), alongLines) / window;
            sum += hit.value() != 0 && odds > 1
                    ? Math.log(Math.min(odds, claim.statistic().mostOdds()))
                    : 0;
        }
        return sum;
    }

    private Comparison compare(double value, int place) {
        double[] parts = new double[claim.parts().length];
        double squaredSteps = 0;
        int count = 0;
        for (int part : claim.parts()) {
            double x = lines.get(part, place);
            if (!Double.isNaN(x)) {
                parts[count++] = x;
                double step = lines.step(part, x);
                squaredSteps += step * step;
            }
        }
        if (count == 0) {
            return new Comparison(value, 0, 0, 0, false);
        }
        double[] present = Arrays.copyOf(parts, count);
        double room = claim.statistic().room(lines.step(claim.line(), value), squaredSteps, count);
        double error = Math.abs(value - claim.statistic().of(present));
        double centre = claim.statistic() == Statistic.SUM ? 0 : Statistic.MEAN.of(present);
        Arrays.setAll(present, i -> present[i] - centre);
        return new Comparison(value, error == 0 ? 0 : error / room, room, variation(present), count == parts.length);
    }

    /** What parts of these sizes add up to, or for other statistics their usual size. The largest is left out, as a copy of it is no sum. */
    private double variation(double[] sizes) {
        double squares = 0;
        double largest = 0;
        for (double size : sizes) {
            squares += Math.min(size * size, largest);
            largest = Math.max(size * size, largest);
        }
        return Math.sqrt(claim.statistic() == Statistic.SUM ? squares : squares / Math.max(1, sizes.length - 1));
    }
}
