package org.ngfa.core.internal.analysis.consensus;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.numerics.FactorMatching;

/** The loadings of one fit, with all views joined and on a scale that other fits share, so that their factors can be compared. */
public final class JoinedLoadings {
    private final TallMatrix values;
    private final double[] lengths;

    /** A factor's counterpart in another fit. The cosine is negative if its sign is the other, and 0 if there is none. */
    public record Partner(int factor, double cosine) {
        public boolean exists() {
            return cosine != 0;
        }
    }

    private JoinedLoadings(TallMatrix values) {
        this.values = values;
        this.lengths = new double[values.columns()];
        for (int row = 0; row < values.rows(); row++) {
            for (int k = 0; k < lengths.length; k++) {
                lengths[k] += values.get(row, k) * values.get(row, k);
            }
        }
        Arrays.setAll(lengths, k -> Math.sqrt(lengths[k]));
    }

    /** A fit's loadings over the {@code reference} views and on their scales. It has their features, and zeros for a view that it lacks. */
    public static JoinedLoadings of(FittedModel fit, List<FittedView> reference) {
        int rows = reference.stream().mapToInt(view -> view.features().size()).sum();
        TallMatrix values = new TallMatrix(rows, fit.factors(), KernelChoice.best());
        int first = 0;
        for (FittedView view : reference) {
            for (FittedView own : named(fit, view.name()).stream().toList()) {
                for (int d = 0; d < view.features().size(); d++) {
                    double scale = view.scales().get(d);
                    for (int k = 0; scale > 0 && k < fit.factors(); k++) {
                        values.set(first + d, k, own.loadings().mean().get(d, k) / scale);
                    }
                }
            }
            first += view.features().size();
        }
        return new JoinedLoadings(values);
    }

    /** A fit's view of this name. A fit to some of the samples may lack a rare view. */
    public static Optional<FittedView> named(FittedModel fit, String view) {
        return fit.views().stream().filter(own -> own.name().equals(view)).findFirst();
    }

    /** The sum of several fits, each with its factors in the order of its partners, and weighted by their cosines. */
    static JoinedLoadings sum(List<JoinedLoadings> fits, List<List<Partner>> partners) {
        TallMatrix sum =
                new TallMatrix(fits.get(0).values.rows(), partners.get(0).size(), KernelChoice.best());
        for (int f = 0; f < fits.size(); f++) {
            TallMatrix fit = fits.get(f).values;
            Partner[] own = partners.get(f).toArray(Partner[]::new);
            for (int row = 0; row < sum.rows(); row++) {
                for (int k = 0; k < own.length; k++) {
                    if (own[k].exists()) {
                        sum.set(row, k, sum.get(row, k) + own[k].cosine * fit.get(row, own[k].factor));
                    }
                }
            }
        }
        return new JoinedLoadings(sum);
    }

    public double length(int factor) {
        return lengths[factor];
    }

    int factors() {
        return lengths.length;
    }

    /** Tucker's congruence of each factor here, by row, with each of the other fit. */
    double[][] cosines(JoinedLoadings other) {
        if (factors() == 0 || other.factors() == 0) {
            return new double[factors()][other.factors()];
        }
        double[][] products = values.transposeTimes(other.values);
        for (int k = 0; k < products.length; k++) {
            for (int j = 0; j < other.factors(); j++) {
                double both = lengths[k] * other.lengths[j];
                products[k][j] = both > 0 ? Math.max(-1, Math.min(products[k][j] / both, 1)) : 0;
            }
        }
        return products;
    }

    /** The partner of each factor. They are paired one to one, so two cannot both be credited with one of the other fit. */
    public List<Partner> partnersIn(JoinedLoadings other) {
        double[][] cosines = cosines(other);
        int[] best = FactorMatching.bestOfEitherSign(cosines);
        return IntStream.range(0, best.length)
                .mapToObj(k -> new Partner(best[k], best[k] == FactorMatching.NONE ? 0 : cosines[k][best[k]]))
                .toList();
    }
}
