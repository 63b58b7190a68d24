package org.ngfa.core.internal.analysis.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ridge regression of any entries on any others, from a low-rank summary V Vᵀ of the scaled features' covariance. Given
 * the scaled entries x of features o, a sample's coordinates are h = (VₒᵀVₒ + λI)⁻¹ Vₒᵀx, and feature d is predicted as
 * its mean plus its scale times V_d·h.
 */
public final class DenseRemainder {
    private final List<Part> parts;
    private final int rank;
    private final List<double[]> completeGrams = new ArrayList<>();

    /** Samples in a row mostly have the same features, and then share the decompositions. */
    private volatile @Nullable Pattern lastPattern;

    /**
     * One view's rows of V.
     *
     * @param scales 0 for a feature that takes no part
     * @param components feature × rank
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    public record Part(double[] means, double[] scales, double[][] components) {
        /** A view that takes no part. */
        public static final Part NONE = new Part(new double[0], new double[0], new double[0][]);
    }

    /** Takes a part for each view of the model, at least one of them with a component. */
    public DenseRemainder(List<Part> parts) {
        this.parts = List.copyOf(parts);
        this.rank = parts.stream()
                .mapToInt(part -> part.means().length == 0 ? 0 : part.components()[0].length)
                .max()
                .orElse(0);
        for (Part part : parts) {
            completeGrams.add(gram(Arrays.asList(part.components())));
        }
    }

    /** The part of each view. */
    public List<Part> parts() {
        return parts;
    }

    /** Conditions on a sample's values in each view, NaN where missing; a view that it lacks is an empty array. */
    public Regression given(List<double[]> values) {
        List<BitSet> observed = new ArrayList<>();
        double[] projection = new double[rank];
        for (int m = 0; m < parts.size(); m++) {
            Part part = parts.get(m);
            double[] row = values.get(m);
            BitSet seen = new BitSet();
            for (int d = 0; d < Math.min(row.length, part.means().length); d++) {
                if (!Double.isNaN(row[d]) && part.scales()[d] > 0) {
                    seen.set(d);
                    add((row[d] - part.means()[d]) / part.scales()[d], part.components()[d], projection);
                }
            }
            observed.add(seen);
        }
        Pattern pattern = lastPattern;
        if (pattern == null || !pattern.observed.equals(observed)) {
            pattern = new Pattern(observed);
            lastPattern = pattern;
        }
        Pattern shared = pattern;
        return penalty -> shared.factor(penalty).solve(projection);
    }

    /** The prediction of one entry from a sample's coordinates. */
    public double mean(int view, int feature, double[] coordinates) {
        Part part = parts.get(view);
        double[] row = part.components()[feature];
        double sum = 0;
        for (int i = 0; i < rank; i++) {
            sum += row[i] * coordinates[i];
        }
        return part.means()[feature] + part.scales()[feature] * sum;
    }

    private static void add(double multiplier, double[] row, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += multiplier * row[i];
        }
    }

    /** The sum of the rows' outer products, flat. It is summed row by row, where the compiler vectorises it. */
    private double[] gram(List<double[]> rows) {
        double[] flat = new double[rank * rank];
        double[] sum = new double[rank];
        for (int i = 0; i < rank; i++) {
            Arrays.fill(sum, 0);
            for (double[] row : rows) {
                add(row[i], row, sum);
            }
            System.arraycopy(sum, 0, flat, i * rank, rank);
        }
        return flat;
    }

    /** One sample's regression. */
    @FunctionalInterface
    public interface Regression {
        /** Its coordinates h under a penalty λ above 0. */
        double[] coordinates(double penalty);
    }

    /** VₒᵀVₒ for one set of observed features. */
    private final class Pattern {
        private final List<BitSet> observed;
        private final double[] gram = new double[rank * rank];
        private final Map<Double, CholeskyFactor> factors = new ConcurrentHashMap<>();

        Pattern(List<BitSet> observed) {
            this.observed = observed;
            for (int m = 0; m < parts.size(); m++) {
                double[][] components = parts.get(m).components();
                boolean mostlyObserved = 2 * observed.get(m).cardinality() > components.length;
                if (mostlyObserved) {
                    add(1, completeGrams.get(m), gram);
                }
                BitSet seen = observed.get(m);
                List<double[]> fewer = IntStream.range(0, components.length)
                        .filter(d -> seen.get(d) != mostlyObserved)
                        .mapToObj(d -> components[d])
                        .toList();
                if (!fewer.isEmpty()) {
                    add(mostlyObserved ? -1 : 1, gram(fewer), gram);
                }
            }
        }

        CholeskyFactor factor(double penalty) {
            return factors.computeIfAbsent(penalty, ridge -> new CholeskyFactor(gram, rank, ridge));
        }
    }
}
