package org.ngfa.core.internal.inference.variational.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;

/** How alike each two factors are. */
final class FactorLikeness {
    /** Two factors and a cosine between them. */
    record Two(int first, int second, double likeness) {}

    private final VariationalState posterior;
    private final double[][] ofScores;

    FactorLikeness(VariationalState posterior) {
        this.posterior = posterior;
        int width = posterior.scores().width();
        this.ofScores = new double[width][width];
        addGram(posterior.scores().mean(), IntStream.range(0, width).toArray(), ofScores);
    }

    /**
     * Every two factors, the most alike first, by the cosine of their scores or of their loadings, whichever is larger.
     */
    List<Two> byLikeness() {
        int factors = posterior.factors();

        double[][] ofLoadings = gramOfLoadings(ViewLoadings::mean);
        return sorted(factors, (j, k) -> Math.max(cosine(ofScores, j, k), cosine(ofLoadings, j, k)));
    }

    /**
     * Every two factors, in falling order of the cosine of their inclusion probabilities, which is high where they load
     * on the same features.
     */
    List<Two> byOverlap() {
        double[][] gram = gramOfLoadings(ViewLoadings::inclusion);
        return sorted(posterior.factors(), (j, k) -> cosine(gram, j, k));
    }

    /** Σ E[f_j]·E[f_k] over the samples. */
    double scoreProduct(int j, int k) {
        return ofScores[j][k];
    }

    private static List<Two> sorted(int factors, Matrix.Cell likeness) {
        List<Two> pairs = new ArrayList<>();
        for (int j = 0; j < factors; j++) {
            for (int k = j + 1; k < factors; k++) {
                pairs.add(new Two(j, k, likeness.at(j, k)));
            }
        }
        pairs.sort(Comparator.comparingDouble(Two::likeness).reversed());
        return pairs;
    }

    private double[][] gramOfLoadings(Function<ViewLoadings, double[]> values) {
        int factors = posterior.factors();
        double[][] gram = new double[ofScores.length][ofScores.length];
        posterior.loadings().forEach(view -> addGram(values.apply(view), view.scoreColumns(factors), gram));
        return gram;
    }

    private static void addGram(double[] matrix, int[] factors, double[][] gram) {
        int width = factors.length;
        TallMatrix thin = TallMatrix.of(matrix, width, KernelChoice.best());
        double[][] product = thin.transposeTimes(thin);
        for (int j = 0; j < width; j++) {
            for (int k = 0; k < width; k++) {
                gram[factors[j]][factors[k]] += product[j][k];
            }
        }
    }

    private static double cosine(double[][] gram, int j, int k) {
        return Math.abs(gram[j][k]) / Math.sqrt(gram[j][j] * gram[k][k] + Double.MIN_NORMAL);
    }
}
