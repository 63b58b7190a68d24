package org.ngfa.io.table.internal.sums;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.internal.numerics.special.Excerpts;
import org.ngfa.core.numerics.Vectors;

/**
 * Proposes sums and means of lines that stand anywhere. Each line is regressed on more and more of the others, and a
 * claim is made when the weights are all 0 or 1, or all 0 or one over their number.
 */
final class SubsetSearch {
    /** The time grows with the square of lines times parts, so that product is bounded. */
    private static final int LINES_TIMES_PARTS = 2500;

    /** So many lines at each end may have more parts, and among {@link #FEW_LINES} any number. */
    private static final int EDGE = 4;

    private static final int FEW_LINES = 160;

    /**
     * Parts that stand anywhere are looked for only among at most this many varying lines, so that the search adds
     * little to the reading of a table. A sum may have 25 parts among 100 lines and 4 among 600, or more at either end.
     */
    private static final int MOST_LINES = 600;

    private static final int FEWEST_PLACES = 40;

    /** How far a weight may be from what it should be, as a share of the parts' weight. {@link Evidence} is the judge. */
    private static final double LEEWAY = 0.3;

    private final Lines lines;
    private final int[] varying;
    private final int mostParts;
    private final int mostPartsAtEdge;
    private final double[][] products;

    private SubsetSearch(Lines lines, int[] varying) {
        this.lines = lines;
        this.varying = varying;
        int[] places = places(varying.length <= FEW_LINES ? varying.length + FEWEST_PLACES : FEWEST_PLACES);
        this.mostPartsAtEdge = Math.min(varying.length - 1, places.length - 2);
        this.mostParts = Math.min(mostPartsAtEdge, LINES_TIMES_PARTS / varying.length);
        this.products = products(centred(places));
    }

    /** Searches among these lines, unless they are too many. */
    static List<Aggregate> find(Lines lines, int[] among) {
        int[] varying =
                Arrays.stream(among).filter(line -> lines.deviation(line) > 0).toArray();
        if (varying.length < 3 || varying.length > MOST_LINES) {
            return List.of();
        }
        SubsetSearch search = new SubsetSearch(lines, varying);
        return IntStream.range(0, varying.length)
                .mapToObj(search::find)
                .flatMap(Optional::stream)
                .toList();
    }

    /** Places without gaps if there are enough, since a mean has other weights where a part is missing. */
    private int[] places(int wanted) {
        int[] complete = Arrays.stream(lines.excerpt())
                .filter(place -> Arrays.stream(varying).noneMatch(line -> Double.isNaN(lines.get(line, place))))
                .toArray();
        boolean enough = complete.length >= Math.min(varying.length + 2, FEWEST_PLACES / 2);
        return Excerpts.spread(enough ? complete : lines.excerpt(), wanted);
    }

    /** The lines with 0 in their gaps, the places scaled alike so that none decides alone, and less their means. */
    private double[][] centred(int[] places) {
        double[][] values = Arrays.stream(varying)
                .mapToObj(line -> lines.values(line, places))
                .toArray(double[][]::new);
        for (int i = 0; i < places.length; i++) {
            double size = 0;
            for (double[] line : values) {
                line[i] = Double.isNaN(line[i]) ? 0 : line[i];
                size += Math.abs(line[i]);
            }
            for (double[] line : values) {
                line[i] = size > 0 ? line[i] / size : 0;
            }
        }
        for (double[] line : values) {
            double mean = Statistic.MEAN.of(line);
            Arrays.setAll(line, i -> line[i] - mean);
        }
        return values;
    }

    private static double[][] products(double[][] values) {
        double[][] products = new double[values.length][values.length];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = Vectors.dot(values[i], values[j]);
                products[j][i] = products[i][j];
            }
        }
        return products;
    }

    private Optional<Aggregate> find(int line) {
        StepwiseRegression regression = new StepwiseRegression(products, line);
        int most = line < EDGE || line >= varying.length - EDGE ? mostPartsAtEdge : mostParts;
        for (int step = 0; step < most && regression.addBest(); step++) {
            Optional<Aggregate> found = claim(line, regression.chosen(), regression.weights())
                    .filter(claim -> Evidence.proves(lines, claim, logClaims(claim)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The logarithm of the number of ways to choose a line and so many parts. */
    private double logClaims(Aggregate claim) {
        return Math.log(varying.length)
                + IntStream.rangeClosed(1, claim.parts().length)
                        .mapToDouble(part -> Math.log((double) (varying.length - part) / part))
                        .sum();
    }

    private Optional<Aggregate> claim(int line, int[] chosen, double[] weights) {
        double largest = Statistic.MAXIMUM.of(weights);
        int count = 0;
        for (double weight : weights) {
            if (weight > (1 - LEEWAY) * largest) {
                count++;
            } else if (Math.abs(weight) > LEEWAY * largest) {
                return Optional.empty();
            }
        }
        boolean sum = Math.abs(largest - 1) < LEEWAY;
        if (count < 2 || !(sum || Math.abs(largest * count - 1) < LEEWAY)) {
            return Optional.empty();
        }
        int[] parts = IntStream.range(0, chosen.length)
                .filter(i -> weights[i] > (1 - LEEWAY) * largest)
                .map(i -> varying[chosen[i]])
                .sorted()
                .toArray();
        // In a smooth spectrum or time course, each line is the mean of those around it.
        boolean between = parts[0] < varying[line] && varying[line] < parts[count - 1];
        return !sum && between
                ? Optional.empty()
                : Optional.of(new Aggregate(varying[line], sum ? Statistic.SUM : Statistic.MEAN, parts));
    }
}
