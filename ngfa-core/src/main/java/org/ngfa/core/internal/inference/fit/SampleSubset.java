package org.ngfa.core.internal.inference.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.tile.LocalProducts;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.inference.tile.ViewOutline;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.model.ScaledView;

/**
 * The passes over some samples of prepared data, whose entries it holds in tiles of its own.
 *
 * @param places those of its samples in the whole
 */
record SampleSubset(PreparedData whole, List<Integer> places, List<Part> views, Products products) implements Passes {
    /** One view's share of the subset. */
    record Part(PreparedView whole, Series counts, Series sumsOfSquares, Series keptCells) implements ScaledView {
        static Part of(PreparedView whole, int[] samples, double[][] rows) {
            double[] counts = new double[whole.size()];
            double[] squares = new double[whole.size()];
            for (int n = 0; n < rows.length; n++) {
                for (int d = 0; whole.has(samples[n]) && d < counts.length; d++) {
                    if (!Double.isNaN(rows[n][d])) {
                        counts[d]++;
                        squares[d] += rows[n][d] * rows[n][d];
                    }
                }
            }
            return new Part(
                    whole,
                    Series.of(counts),
                    Series.of(squares),
                    Series.generate(samples.length, n -> whole.keptCells().get(samples[n])));
        }

        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public int size() {
            return whole.size();
        }

        @Override
        public String feature(int feature) {
            return whole.feature(feature);
        }

        @Override
        public int observed(int feature) {
            return (int) counts.get(feature);
        }

        @Override
        public double squares(int feature) {
            return sumsOfSquares.get(feature);
        }
    }

    static SampleSubset of(PreparedData whole, int[] samples) {
        check(samples, whole.samples().size());
        List<Part> parts = new ArrayList<>();
        List<TiledView> tiles = new ArrayList<>();
        List<ViewOutline> outlines = new ArrayList<>();
        for (PreparedView view : whole.views()) {
            double[][] rows = whole.products().rows(parts.size(), samples);
            Part part = Part.of(view, samples, rows);
            parts.add(part);
            tiles.add(new TiledView(
                    samples.length,
                    view.size(),
                    (n, first, count, target, offset) -> System.arraycopy(rows[n], first, target, offset, count),
                    true,
                    null,
                    whole.workers()));
            outlines.add(ViewOutline.of(part, view.outline().feature()));
        }
        Kernels kernels = whole.products() instanceof LocalProducts local ? local.kernels() : KernelChoice.best();
        return new SampleSubset(
                whole,
                Arrays.stream(samples).boxed().toList(),
                parts,
                new LocalProducts(tiles, outlines, kernels, whole.workers()));
    }

    @Override
    public List<String> samples() {
        return places.stream().map(whole.samples()::get).toList();
    }

    @Override
    public Annotations annotations() {
        return whole.annotations();
    }

    @Override
    public <R> List<R> forFeatures(List<Operand> scores, Function<Strip, R> task) {
        return products.forFeatures(scores, task);
    }

    @Override
    public <R> List<R> forSamples(List<Operand> loadings, Function<List<Strip>, R> task) {
        return products.forSamples(loadings, task);
    }

    @Override
    public String kernel() {
        return products.kernel();
    }

    @Override
    public Jobs workers() {
        return whole.workers();
    }

    @Override
    public Passes select(int... samples) {
        check(samples, places.size());
        return of(whole, Arrays.stream(samples).map(places::get).toArray());
    }

    private static void check(int[] samples, int size) {
        if (samples.length == 0
                || Arrays.stream(samples)
                                .filter(n -> n >= 0 && n < size)
                                .distinct()
                                .count()
                        < samples.length) {
            throw new InputException(
                    "A subset needs at least one sample, each from 0 to " + (size - 1) + " and none twice.");
        }
    }
}
