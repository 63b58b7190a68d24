package org.ngfa.core.internal.analysis.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.internal.numerics.special.IndexOrder;
import org.ngfa.core.numerics.Vectors;

/**
 * Finds the groups of near-copies in one view. Features that load heavily on one factor correlate as strongly as copies
 * do, but copies also share their noise. So a group must stand apart from all other features, and stay correlated when
 * its nearest neighbours in any view are regressed out. The view's features are those of the sketch from {@code from}
 * to before {@code to}.
 */
record CopySearch(FeatureSketch sketch, int from, int to) {
    /** Near-copies correlate at least this strongly. The bound is higher where chance alone could reach it. */
    static final double LEAST_CORRELATION = 0.85;

    /** A larger group is left to be a factor, as a chromosome arm or a patch of an image should be. */
    static final int LARGEST_GROUP = 6;

    /** Fewer groups may as well be small true factors, and cost little as local ones. */
    private static final int LEAST_GROUPS = 5;

    /**
     * Near-copies keep at least this partial correlation given their nearest neighbours. Copies share their noise,
     * which features that merely load on one factor do not.
     */
    private static final double LEAST_PARTIAL_CORRELATION = 0.8;

    /** The nearest outsider leaves this many times the variance that the farthest member leaves. */
    private static final double GAP = 2.5;

    private static final int NEIGHBOURS = 32;
    private static final int MOST_REGRESSORS = 6;
    private static final int SAMPLES_PER_REGRESSOR = 7;

    /** A variance below this share is rounding, or says that a regressor adds nothing. */
    private static final double NEGLIGIBLE = 1e-5;

    private record Neighbour(int feature, PairMoments moments) {
        double closeness() {
            return Math.abs(moments.correlation());
        }

        double unexplained() {
            return Math.max(1 - closeness() * closeness(), NEGLIGIBLE);
        }
    }

    /** The copies of a feature, all counted within the view. */
    int[] copiesOf(int column) {
        int feature = from + column;
        // The cheap tests within the view settle most features.
        if (!sketch.mayHaveCopy(feature, from, to)
                || sizesApart(neighbours(feature, LARGEST_GROUP + 2, from, to))
                        .findAny()
                        .isEmpty()
                || !sketch.isContinuous(feature)) {
            return new int[0];
        }
        List<Neighbour> neighbours = neighbours(feature, NEIGHBOURS, 0, sketch.features());
        int size = sizesApart(neighbours)
                .filter(members -> shareNoise(feature, neighbours, members))
                .max()
                .orElse(0);
        return neighbours.stream()
                .limit(size)
                .mapToInt(neighbour -> neighbour.feature() - from)
                .toArray();
    }

    private List<Neighbour> neighbours(int feature, int count, int first, int end) {
        return Arrays.stream(sketch.nearest(feature, count, first, end))
                .mapToObj(other -> new Neighbour(other, sketch.pair(feature, other)))
                .sorted(Comparator.comparingDouble(neighbour -> -neighbour.closeness()))
                .toList();
    }

    /** The numbers of nearest neighbours that may be copies, with a gap before the next. */
    private IntStream sizesApart(List<Neighbour> neighbours) {
        int candidates = (int) neighbours.stream().takeWhile(this::mayBeCopy).count();
        return IntStream.rangeClosed(1, Math.min(Math.min(candidates, LARGEST_GROUP - 1), neighbours.size() - 1))
                .filter(size -> neighbours.get(size).unexplained()
                        >= GAP * neighbours.get(size - 1).unexplained());
    }

    /** Disjoint groups, each with its representative first, from the copies of each feature. Larger groups go first. */
    static List<int[]> groups(List<int[]> copies) {
        List<int[]> groups = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int d : IndexOrder.by(copies.size(), feature -> -copies.get(feature).length)) {
            int[] group = IntStream.concat(IntStream.of(d), Arrays.stream(copies.get(d)))
                    .filter(member -> !taken.get(member))
                    .toArray();
            if (group.length > 1 && group[0] == d) {
                Arrays.stream(group).forEach(taken::set);
                groups.add(group);
            }
        }
        return groups.size() >= LEAST_GROUPS ? groups : List.of();
    }

    /** Fisher's z must pass what chance gives among all pairs, and the representative must have most of its samples. */
    private boolean mayBeCopy(Neighbour neighbour) {
        int common = neighbour.moments().count();
        double chance = Math.sqrt(2 * Math.log(50.0 * (to - from) * (to - from)) / (common - 3));
        return neighbour.feature() >= from
                && neighbour.feature() < to
                && neighbour.closeness() >= Math.max(LEAST_CORRELATION, Math.tanh(chance))
                && common >= 0.75 * sketch.observed(neighbour.feature());
    }

    /** Forward selection by a pivoted Cholesky factorisation of the correlations. The feature itself has place 0. */
    private boolean shareNoise(int feature, List<Neighbour> neighbours, int members) {
        int[] all = IntStream.concat(IntStream.of(feature), neighbours.stream().mapToInt(Neighbour::feature))
                .toArray();
        double[] variances = Vectors.filled(all.length, 1);
        double[] covariances = new double[all.length];
        Arrays.setAll(
                covariances, i -> i == 0 ? 1 : neighbours.get(i - 1).moments().correlation());
        List<double[]> factors = new ArrayList<>();
        while (factors.size() < Math.min(MOST_REGRESSORS, sketch.observed(feature) / SAMPLES_PER_REGRESSOR)) {
            int pivot = IntStream.range(members + 1, all.length)
                    .filter(i -> variances[i] > NEGLIGIBLE)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> covariances[i] * covariances[i] / variances[i]))
                    .orElse(-1);
            if (pivot < 0) {
                break;
            }
            double[] factor = new double[all.length];
            Arrays.setAll(factor, i -> {
                double explained =
                        factors.stream().mapToDouble(f -> f[i] * f[pivot]).sum();
                return (sketch.pair(all[i], all[pivot]).correlation() - explained) / Math.sqrt(variances[pivot]);
            });
            Arrays.setAll(variances, i -> variances[i] - factor[i] * factor[i]);
            Arrays.setAll(covariances, i -> covariances[i] - factor[i] * factor[0]);
            factors.add(factor);
        }
        return variances[0] > NEGLIGIBLE
                && IntStream.rangeClosed(1, members)
                        .allMatch(i -> Math.abs(covariances[i])
                                >= LEAST_PARTIAL_CORRELATION * Math.sqrt(variances[0] * variances[i]));
    }
}
