package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.likelihood.EntryFeature;

/**
 * What the tiles of one strip of samples or features need for an expansion. A tile's E[η] is the product of the two
 * strips' {@code means}, and Var[η] that of their {@code spreads}: Σₖ Var[f]·E[g²] + E[f]²·Var[g].
 *
 * @param means column × padded line
 * @param spreads likewise, with twice the columns; empty if neither side has variances
 * @param parameters for features, θ and then log θ of each padded line
 * @param features for features, each padded line as the likelihood sees it
 * @param absent for samples, a bit for each that the view lacks
 * @param summed for the lines that are summed over, what a tile is multiplied by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record EntryPanel(
        double[] means,
        double[] spreads,
        double[] parameters,
        List<EntryFeature> features,
        long absent,
        Multiplicands summed)
        implements Serializable {
    private static final double[] NONE = new double[0];
    private static final Multiplicands NOT_SUMMED = new Multiplicands(NONE, NONE, new int[0], NONE);

    /** A row for each line, of its gradients' and its weights' factors; and one of the triangle for each heavy line. */
    record Multiplicands(double[] gradients, double[] moments, int[] heavy, double[] triangles)
            implements Serializable {}

    static EntryPanel ofSamples(Expansion expansion, int from, int lines, IntPredicate present) {
        Operand scores = expansion.scores();
        int width = scores.width();
        int padded = Kernels.padded(lines);
        double[] means = new double[width * padded];
        double[] spreads = hasVariances(expansion) ? new double[2 * means.length] : NONE;
        long absent = 0;
        for (int i = 0; i < lines; i++) {
            absent |= present.test(from + i) ? 0 : 1L << i;
            for (int c = 0; c < width; c++) {
                double mean = scores.mean(from + i, c);
                means[c * padded + i] = mean;
                if (spreads.length > 0) {
                    spreads[c * padded + i] = scores.variance(from + i, c);
                    spreads[(width + c) * padded + i] = mean * mean;
                }
            }
        }
        return new EntryPanel(means, spreads, NONE, List.of(), absent, NOT_SUMMED);
    }

    static EntryPanel ofFeatures(Expansion expansion, int from, int lines, ViewOutline view) {
        Operand loadings = expansion.loadings();
        int width = loadings.width();
        int padded = Kernels.padded(lines);
        double[] means = new double[width * padded];
        double[] spreads = hasVariances(expansion) ? new double[2 * means.length] : NONE;
        double[] parameters = new double[2 * padded];
        Arrays.fill(parameters, 0, padded, 1);
        for (int i = 0; i < lines; i++) {
            if (expansion.parameters().size() > 0) {
                parameters[i] = expansion.parameters().get(from + i);
                parameters[padded + i] = Math.log(parameters[i]);
            }
            for (int c = 0; c < width; c++) {
                double mean = loadings.mean(from + i, c);
                means[c * padded + i] = mean;
                if (spreads.length > 0) {
                    spreads[c * padded + i] = mean * mean + loadings.variance(from + i, c);
                    spreads[(width + c) * padded + i] = loadings.variance(from + i, c);
                }
            }
        }
        return new EntryPanel(
                means, spreads, parameters, features(expansion.parameters(), from, lines, view), 0, NOT_SUMMED);
    }

    /** The padding repeats the last feature. */
    private static List<EntryFeature> features(Series parameters, int from, int lines, ViewOutline view) {
        List<EntryFeature> features = new ArrayList<>();
        double[] own = new double[parameters.size() / view.features()];
        for (int i = 0; i < Kernels.padded(lines); i++) {
            int feature = from + Math.min(i, lines - 1);
            Arrays.setAll(own, p -> parameters.get(p * view.features() + feature));
            features.add(view.feature().apply(feature).withParameters(own));
        }
        return features;
    }

    /** This panel as one that is summed over, with the operand's rows from {@code from} on. */
    EntryPanel summedOver(Operand operand, EntryLayout layout, BitSet heavyRows, int from, int lines) {
        double[] rows = new double[lines * layout.gradients()];
        double[] moments = new double[lines * layout.moments()];
        double[] weights = layout.kind() == Expansion.Kind.GRADIENT ? operand.weights() : null;
        for (int i = 0; i < lines && layout.gradients() > 0; i++) {
            for (int c = 0; c < operand.width(); c++) {
                rows[i * layout.gradients() + c] =
                        (weights == null ? 1 : weights[from + i]) * operand.mean(from + i, c);
            }
            if (layout.hasGram()) {
                layout.writeMoments(operand, from + i, !heavyRows.get(from + i), moments, i * layout.moments());
            }
        }
        int[] heavy = IntStream.range(0, layout.hasGram() ? lines : 0)
                .filter(i -> heavyRows.get(from + i))
                .toArray();
        double[] triangles = new double[heavy.length * layout.triangle()];
        for (int h = 0; h < heavy.length; h++) {
            layout.writeTriangle(operand, from + heavy[h], triangles, h * layout.triangle());
        }
        return new EntryPanel(
                means, spreads, parameters, features, absent, new Multiplicands(rows, moments, heavy, triangles));
    }

    long bytes() {
        return (long) Double.BYTES
                * (means.length
                        + spreads.length
                        + parameters.length
                        + summed.gradients().length
                        + summed.moments().length
                        + summed.triangles().length);
    }

    private static boolean hasVariances(Expansion expansion) {
        return expansion.scores().variance() != null || expansion.loadings().variance() != null;
    }
}
