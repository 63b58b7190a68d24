package org.ngfa.core.internal.screening;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.View;
import org.ngfa.core.internal.ordering.Rearrangement;
import org.ngfa.core.internal.text.NameMatch;
import org.ngfa.core.numerics.Vectors;

/**
 * The near-copies of one view. They are left out of the fit, and each is then modelled by its regression on its group's
 * representative: copy = intercept + slope × representative + noise of its own.
 */
final class NearCopies {
    private final View view;
    private final Map<Integer, Regression> copies = new TreeMap<>();
    private final int[] kept;

    private record Regression(int representative, PairMoments moments) {}

    /** The groups, each with its representative first, were found on some samples and are checked here on all. */
    NearCopies(View view, List<int[]> groups) {
        this.view = view;
        for (int[] group : groups) {
            Arrays.stream(group).skip(1).forEach(copy -> {
                PairMoments moments =
                        PairMoments.of(view.samples().size(), n -> view.get(n, group[0]), n -> view.get(n, copy));
                if (Math.abs(moments.correlation()) >= CopySearch.LEAST_CORRELATION) {
                    copies.put(copy, new Regression(group[0], moments));
                }
            });
        }
        this.kept = Vectors.where(view.features().size(), d -> !copies.containsKey(d));
    }

    boolean isEmpty() {
        return copies.isEmpty();
    }

    List<Screening.Copy> list() {
        return copies.entrySet().stream()
                .map(copy -> new Screening.Copy(
                        view.name(),
                        view.features().get(copy.getKey()),
                        view.features().get(copy.getValue().representative()),
                        copy.getValue().moments().correlation()))
                .toList();
    }

    /** The view without its copies. */
    View reduced() {
        return isEmpty() ? view : view.selectFeatures(kept);
    }

    /** A model of the {@link #reduced} view with the copies put back; {@code byFeature} says how the fit scaled. */
    FittedModel restore(FittedModel model, boolean byFeature) {
        if (isEmpty()
                || model.views().stream().noneMatch(fitted -> fitted.name().equals(view.name()))) {
            return model;
        }
        int size = view.features().size();
        int[] sources = new int[size];
        Arrays.setAll(
                sources,
                d -> Arrays.binarySearch(
                        kept, copies.containsKey(d) ? copies.get(d).representative() : d));
        Series slopes = Series.generate(
                size, d -> copies.containsKey(d) ? copies.get(d).moments().slope() : 1);
        FittedModel widened = Rearrangement.features(model, view.name(), view.features(), sources, slopes);
        return Rearrangement.replace(widened, completed(widened, byFeature));
    }

    private FittedView completed(FittedModel model, boolean byFeature) {
        FittedView fitted = model.view(view.name());
        double[] centres = fitted.centres().toArray();
        double[] scales = fitted.scales().toArray();
        double[] noise = fitted.noise().featureVariances().toArray();
        copies.forEach((d, regression) -> {
            PairMoments moments = regression.moments();
            centres[d] += moments.intercept();
            noise[d] += moments.residualVariance();
            scales[d] *= byFeature ? Math.sqrt(moments.secondVariance() / moments.firstVariance()) : 1;
        });
        int[] rows = NameMatch.places(model.samples(), view.samples());
        Series explained = explained(model, rows, centres, scales);
        return new FittedView(
                view.name(),
                view.features(),
                Series.of(centres),
                Series.of(scales),
                fitted.loadings(),
                fitted.inclusion(),
                new Noise(Series.of(noise), fitted.noise().sampleFactors()),
                Series.generate(rows.length, n -> fitted.observedCells().get(n) + observedCopies(rows[n])),
                Series.generate(model.factors(), explained::get),
                explained.get(model.factors()));
    }

    private long observedCopies(int row) {
        return row < 0
                ? 0
                : copies.keySet().stream()
                        .filter(d -> !Double.isNaN(view.get(row, d)))
                        .count();
    }

    /** The share of the whole view's scaled variance that each factor explains, and last that of all together. */
    private Series explained(FittedModel model, int[] rows, double[] centres, double[] scales) {
        FittedView fitted = model.view(view.name());
        int factors = model.factors();
        Matrix scores = model.scores().mean();
        double[] ofCopies = new double[factors + 1];
        double keptTotal = 0;
        double total = 0;
        for (int d = 0; d < scales.length; d++) {
            int feature = d;
            IntToDoubleFunction values = n -> rows[n] < 0 ? Double.NaN : view.get(rows[n], feature);
            PairMoments own = PairMoments.of(rows.length, values, values);
            double weight = scales[d] > 0 && own.count() > 0 ? 1 / (scales[d] * scales[d]) : 0;
            double squares = weight > 0 ? weight * own.count() * own.firstVariance() : 0;
            total += squares;
            if (copies.containsKey(d)) {
                addExplained(
                        ofCopies,
                        n -> values.applyAsDouble(n) - centres[feature],
                        scores,
                        fitted.loadings().mean().row(d),
                        weight);
            } else {
                keptTotal += squares;
            }
        }
        double[] shares = new double[factors + 1];
        for (int k = 0; k <= factors; k++) {
            double before = k < factors ? fitted.varianceExplained().get(k) : fitted.totalVarianceExplained();
            shares[k] = Math.max(0, Math.min(1, (before * keptTotal + ofCopies[k]) / total));
        }
        return Series.of(shares);
    }

    /** A fitted value f lowers the square of an entry x by f (2x − f). */
    private static void addExplained(
            double[] sums, IntToDoubleFunction centred, Matrix scores, double[] loadings, double weight) {
        for (int n = 0; n < scores.rows(); n++) {
            double value = centred.applyAsDouble(n);
            if (!Double.isNaN(value)) {
                double all = 0;
                for (int k = 0; k < loadings.length; k++) {
                    double part = scores.get(n, k) * loadings[k];
                    sums[k] += weight * part * (2 * value - part);
                    all += part;
                }
                sums[loadings.length] += weight * all * (2 * value - all);
            }
        }
    }
}
