package org.ngfa.core.internal.analysis.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Series;
import org.ngfa.core.numerics.FactorMatching;

/** Tucker's congruence between the factors of two fits: the cosine of their loadings over all views, scaled alike. */
public final class Congruence {
    /** The stability from which a factor is reproducible. */
    public static final double STABLE = 0.9;

    private Congruence() {}

    /** A factor's counterpart in a refit. The cosine is negative if its sign is the other, and 0 if there is none. */
    public record Partner(int factor, double cosine) {}

    /** For each refit, the partner of each factor. */
    public static List<List<Partner>> partners(FittedModel model, List<FittedModel> refits) {
        return refits.stream().map(refit -> partners(model, refit)).toList();
    }

    /** For each factor, the mean over the refits of its congruence with its partner there; NaN without refits. */
    public static Series stabilities(int factors, List<List<Partner>> found) {
        return Series.generate(
                factors,
                k -> found.stream()
                        .mapToDouble(refit -> Math.abs(refit.get(k).cosine()))
                        .average()
                        .orElse(Double.NaN));
    }

    /** Factors are paired one to one, so two cannot both be credited with one of the refit.  */
    static List<Partner> partners(FittedModel model, FittedModel refit) {
        double[][] cosines = cosines(model, refit);
        int[] best = FactorMatching.best(Arrays.stream(cosines)
                .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                .toArray(double[][]::new));
        return IntStream.range(0, best.length)
                .mapToObj(k -> new Partner(best[k], best[k] == FactorMatching.NONE ? 0 : cosines[k][best[k]]))
                .toList();
    }

    private static double[][] cosines(FittedModel model, FittedModel refit) {
        double[][] products = new double[model.factors()][refit.factors()];
        double[] squares = new double[model.factors()];
        double[] otherSquares = new double[refit.factors()];
        for (FittedView other : refit.views()) {
            FittedView view = model.view(other.name());
            for (int d = 0; d < view.features().size(); d++) {
                double[] own = scaled(view, d, view.scales().get(d), squares);
                double[] others = scaled(other, d, view.scales().get(d), otherSquares);
                for (int k = 0; k < own.length; k++) {
                    for (int j = 0; own[k] != 0 && j < others.length; j++) {
                        products[k][j] += own[k] * others[j];
                    }
                }
            }
        }
        for (int k = 0; k < products.length; k++) {
            for (int j = 0; j < otherSquares.length; j++) {
                double lengths = Math.sqrt(squares[k] * otherSquares[j]);
                products[k][j] = lengths > 0 ? Math.max(-1, Math.min(products[k][j] / lengths, 1)) : 0;
            }
        }
        return products;
    }

    /** A feature's scaled loadings, whose squares are added to {@code squares}. */
    private static double[] scaled(FittedView view, int feature, double scale, double[] squares) {
        double[] loadings = view.loadings().mean().row(feature);
        for (int k = 0; k < loadings.length; k++) {
            loadings[k] = scale > 0 ? loadings[k] / scale : 0;
            squares[k] += loadings[k] * loadings[k];
        }
        return loadings;
    }
}
