package org.ngfa.core.internal.inference.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.data.advice.BasicChecks;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.core.internal.inference.tile.LocalProducts;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.internal.numerics.kernel.WarmUp;
import org.ngfa.core.numerics.Vectors;

/**
 * A data set made ready for a method: centred, scaled and tiled. Closing it ends its threads.
 *
 * @param samples all samples, N
 * @param annotations what is known of them
 * @param views what is known of each view
 * @param products the passes over the data
 * @param workers threads for the method's own work
 * @param warnings what the user should know about the data
 */
public record PreparedData(
        List<String> samples,
        Annotations annotations,
        List<PreparedView> views,
        Products products,
        Workers workers,
        List<String> warnings)
        implements Passes, AutoCloseable {
    /** The heap, in sizes of the data, from which a tiled copy is made. Below it, passes read the views themselves. */
    private static final double ROOM_FOR_A_COPY = 3;

    /** In bytes. Smaller data are prepared before the compiler could finish. */
    private static final double WORTH_A_WARM_UP = 1e7;

    /** Prepares data held in this JVM, scaled as {@link Scaling#SCALE} says in the settings. */
    public static PreparedData of(Dataset data, Settings settings, int threads) {
        return of(data, allGaussian(data), settings, threads);
    }

    /** The same with a likelihood for each view. */
    public static PreparedData of(Dataset data, List<NamedLikelihood> likelihoods, Settings settings, int threads) {
        double bytes = data.views().stream()
                .mapToDouble(view -> (double) Double.BYTES
                        * data.samples().size()
                        * view.features().size())
                .sum();
        if (bytes > WORTH_A_WARM_UP) {
            WarmUp.of(KernelChoice.best());
        }
        boolean copy = ROOM_FOR_A_COPY * bytes < Runtime.getRuntime().maxMemory();
        return of(data, likelihoods, settings, threads, KernelChoice.best(), copy);
    }

    /** The same with chosen kernels, and with or without a tiled copy, which changes no number. */
    public static PreparedData of(Dataset data, Settings settings, int threads, Kernels kernels, boolean copy) {
        return of(data, allGaussian(data), settings, threads, kernels, copy);
    }

    private static PreparedData of(
            Dataset data,
            List<NamedLikelihood> likelihoods,
            Settings settings,
            int threads,
            Kernels kernels,
            boolean copy) {
        Workers workers = new Workers(threads);
        try {
            boolean byFeature = settings.get(Scaling.SCALE).equals("feature");
            List<PreparedView> views = new ArrayList<>();
            List<TiledView> tiles = new ArrayList<>();
            for (int m = 0; m < data.views().size(); m++) {
                PreparedView view = describe(data, m, likelihoods.get(m), byFeature, workers);
                views.add(view);
                // The product of a Gaussian view is worth a copy. Beside an expansion, reading a tile anew costs
                // little.
                boolean gaussian = view.likelihood().entries() == null;
                boolean sparse =
                        data.views().get(m).isSparse() || !view.likelihood().isScaled();
                tiles.add(new TiledView(
                        data.samples().size(),
                        view.size(),
                        cells(data, m, view),
                        copy && gaussian,
                        sparse ? view.scaling().zeros() : null,
                        workers));
            }

            Products products = new LocalProducts(
                    tiles,
                    views.stream()
                            .map(view -> view.outline()
                                    .inSingle(Precision.isSingle(
                                            settings,
                                            view.cells(),
                                            IntStream.range(0, view.size())
                                                    .mapToDouble(view::squares)
                                                    .sum())))
                            .toList(),
                    kernels,
                    workers);
            return new PreparedData(
                    data.samples(), data.annotations(), views, products, workers, warnings(data, views));
        } catch (RuntimeException | Error failure) {
            workers.close();
            throw failure;
        }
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
    public Passes select(int... chosen) {
        return SampleSubset.of(this, chosen);
    }

    @Override
    public String kernel() {
        return products.kernel();
    }

    @Override
    public void close() {
        workers.close();
    }

    private static List<NamedLikelihood> allGaussian(Dataset data) {
        return Collections.nCopies(data.views().size(), NamedLikelihood.GAUSSIAN);
    }

    private static List<String> warnings(Dataset data, List<PreparedView> views) {
        List<String> warnings = new ArrayList<>();
        for (int m = 0; m < views.size(); m++) {
            View view = data.views().get(m);
            warnings.addAll(views.get(m).warnings(BasicChecks.Margin.samplesOf(view), ValueKind.of(view)));
        }
        return warnings;
    }

    private static PreparedView describe(
            Dataset data, int index, NamedLikelihood likelihood, boolean byFeature, Workers workers) {
        View view = data.views().get(index);
        likelihood.check(view);
        FeatureMoments moments = FeatureMoments.of(view, workers);
        Scaling scaling = new Scaling(view.name(), moments, byFeature, likelihood.isScaled());
        int[] withGaps = Vectors.where(
                moments.counts.length, d -> moments.counts[d] < view.samples().size());
        int[] keptWithGaps =
                Arrays.stream(withGaps).filter(d -> moments.varies[d]).toArray();
        Series observed = countCells(data, index, view.features().size(), withGaps);
        Series kept = scaling.size() == view.features().size()
                ? observed
                : countCells(data, index, scaling.size(), keptWithGaps);
        return new PreparedView(view.name(), view.features(), likelihood, scaling, observed, kept);
    }

    private static Series countCells(Dataset data, int index, int features, int[] withGaps) {
        View view = data.views().get(index);
        return Series.generate(data.samples().size(), sample -> {
            int row = data.rowOf(index, sample);
            if (row < 0) {
                return 0;
            }
            int count = features;
            for (int feature : withGaps) {
                count -= Double.isNaN(view.get(row, feature)) ? 1 : 0;
            }
            return count;
        });
    }

    private static TiledView.Cells cells(Dataset data, int index, PreparedView prepared) {
        View view = data.views().get(index);
        Scaling scaling = prepared.scaling();
        return (sample, first, count, target, offset) -> {
            if (!prepared.has(sample)) {
                Arrays.fill(target, offset, offset + count, 0);
                return;
            }
            int row = data.rowOf(index, sample);
            int span = scaling.column(first + count - 1) - scaling.column(first) + 1;
            if (span == count) {
                view.copyRow(row, scaling.column(first), target, offset, count);
            } else if (view.isSparse()) {
                // One search of the row, not one for each value.
                double[] spanned = new double[span];
                view.copyRow(row, scaling.column(first), spanned, 0, span);
                for (int d = 0; d < count; d++) {
                    target[offset + d] = spanned[scaling.column(first + d) - scaling.column(first)];
                }
            } else {
                for (int d = 0; d < count; d++) {
                    target[offset + d] = view.get(row, scaling.column(first + d));
                }
            }
            for (int d = 0; d < count; d++) {
                target[offset + d] = scaling.scaled(first + d, target[offset + d]);
            }
        };
    }
}
