package org.ngfa.baselines.internal.common;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.model.ScaledView;

/** The scaled views Xₘ (sample × feature) as the baselines use them. With no factors left, a pass does nothing. */
public final class ViewPasses {
    private final Passes data;
    private final double[] entries;
    private final double[] squares;

    /**
     * What the loadings of one complete view say about the scores.
     *
     * @param products W·Xᵀ, factor × sample
     * @param gram E[W·Wᵀ], if the operand asked for it
     */
    @SuppressWarnings("ArrayRecordComponent") // A result that is used at once.
    public record Sums(double[][] products, double[][] gram) {}

    public ViewPasses(Passes data) {
        this.data = data;
        entries = data.views().stream().mapToDouble(ScaledView::cells).toArray();
        squares = data.views().stream()
                .mapToDouble(view -> IntStream.range(0, view.size())
                        .mapToDouble(view::squares)
                        .sum())
                .toArray();
    }

    public int samples() {
        return data.samples().size();
    }

    public int views() {
        return entries.length;
    }

    public int features(int view) {
        return data.views().get(view).size();
    }

    public int[] features() {
        return IntStream.range(0, views()).map(this::features).toArray();
    }

    public int allFeatures() {
        return Arrays.stream(features()).sum();
    }

    /** The number of observed entries. */
    public double entries(int view) {
        return entries[view];
    }

    public double allEntries() {
        return StatUtils.sum(entries);
    }

    /** The sum of a view's squared entries. */
    public double squares(int view) {
        return squares[view];
    }

    public double squares(int view, int feature) {
        return data.views().get(view).squares(feature);
    }

    /** Something for each view. */
    public <T> List<T> perView(IntFunction<T> part) {
        return IntStream.range(0, views()).mapToObj(part).toList();
    }

    /** A table of features for each view. */
    public List<FactorTable> tables(int factors, double value) {
        return perView(m -> new FactorTable(features(m), factors, value));
    }

    /** Hands each strip of features its products with the scores. */
    public <R> List<R> overFeatures(Operand scores, Function<Strip, R> task) {
        return scores.width() == 0 ? List.of() : data.forFeatures(Collections.nCopies(views(), scores), task);
    }

    /** The same for scores with a row for each factor, and without their Gram matrix. */
    public <R> List<R> overFeatures(double[][] scores, Function<Strip, R> task) {
        return overFeatures(FactorTable.ofRows(scores, samples()).operand(Operand.Wanted.PRODUCTS), task);
    }

    /** Hands each strip of samples its products with the loadings of every view. */
    public <R> List<R> overSamples(List<Operand> loadings, Function<List<Strip>, R> task) {
        return loadings.get(0).width() == 0 ? List.of() : data.forSamples(loadings, task);
    }

    /** Xₘᵀ·Zᵀ for each view. */
    public List<FactorTable> project(double[][] scores) {
        List<FactorTable> products = tables(scores.length, 0);
        overFeatures(scores, strip -> {
            FactorTable table = products.get(strip.view());
            for (int d = strip.from(); d < strip.to(); d++) {
                for (int k = 0; k < scores.length; k++) {
                    table.set(d, k, strip.product(d, k));
                }
            }
            return table;
        });
        return products;
    }

    /** The sums of each view, for data without missing entries. */
    public List<Sums> sums(List<Operand> loadings) {
        int factors = loadings.get(0).width();
        List<Sums> sums = perView(m -> new Sums(new double[factors][samples()], new double[factors][factors]));
        overSamples(loadings, strips -> {
            strips.forEach(strip -> collect(strip, sums.get(strip.view())));
            return sums;
        });
        return sums;
    }

    private static void collect(Strip strip, Sums sums) {
        int factors = sums.gram().length;
        for (int k = 0; k < factors; k++) {
            double[] row = sums.products()[k];
            for (int n = strip.from(); n < strip.to(); n++) {
                row[n] = strip.product(n, k);
            }
            if (strip.from() == 0) {
                System.arraycopy(strip.gram(0), k * factors, sums.gram()[k], 0, factors);
            }
        }
    }
}
