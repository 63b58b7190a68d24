package org.ngfa.spark.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.JavaSparkContext;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.core.internal.inference.tile.ExpandedPass;
import org.ngfa.core.internal.inference.tile.PartialSums;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.inference.tile.ViewOutline;
import org.ngfa.core.internal.inference.tile.ViewPass;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.spark.internal.cluster.Tuning;

/** {@link Products} of tiles on the executors. They multiply; the tasks, which hold the parameters, run on the driver. */
final class ClusterProducts implements Products {
    private static final Logger LOG = LogManager.getLogger(ClusterProducts.class);

    private final JavaSparkContext spark;
    private final Shards shards;
    private final List<ViewOutline> views;
    private final Workers workers;
    private final Tuning tuning;

    private record Place(int view, int strip) {}

    ClusterProducts(JavaSparkContext spark, Shards shards, List<PreparedView> views, Workers workers, Tuning tuning) {
        this.spark = spark;
        this.shards = shards;
        this.views = views.stream().map(PreparedView::outline).toList();
        this.workers = workers;
        this.tuning = tuning;
    }

    @Override
    public <R> List<R> forFeatures(List<Operand> scores, Function<Strip, R> task) {
        Map<Place, R> results =
                new TreeMap<>(Comparator.comparingInt(Place::view).thenComparingInt(Place::strip));
        sweep(Axis.FEATURES, scores, (places, strips) -> {
            List<R> done = workers.map(places.size(), job -> task.apply(strips.apply(places.get(job))));
            IntStream.range(0, places.size()).forEach(job -> results.put(places.get(job), done.get(job)));
        });
        return new ArrayList<>(results.values());
    }

    @Override
    public <R> List<R> forSamples(List<Operand> loadings, Function<List<Strip>, R> task) {
        Map<Integer, R> results = new TreeMap<>();
        sweep(Axis.SAMPLES, loadings, (places, strips) -> {
            int[] own = places.stream()
                    .filter(place -> place.view() == 0)
                    .mapToInt(Place::strip)
                    .toArray();
            List<R> done = workers.map(
                    own.length,
                    job -> task.apply(IntStream.range(0, views.size())
                            .mapToObj(m -> strips.apply(new Place(m, own[job])))
                            .toList()));
            IntStream.range(0, own.length).forEach(job -> results.put(own[job], done.get(job)));
        });
        return new ArrayList<>(results.values());
    }

    @Override
    public String kernel() {
        return shards.kernel();
    }

    @Override
    public double[][] rows(int view, int[] samples) {
        return shards.rows(view, samples);
    }

    /** Hands over each batch as its places and the way to their strips. */
    private void sweep(Axis axis, List<Operand> operands, BiConsumer<List<Place>, Function<Place, Strip>> batchTask) {
        List<ViewPass> packed = new ArrayList<>();
        long[] bytesPerLine = new long[views.size()];
        for (int m = 0; m < views.size(); m++) {
            Operand operand = operands.get(m);
            packed.add(ViewPass.of(operand, axis, views.get(m), Shards.KERNELS, workers));
            bytesPerLine[m] = packed.get(m) instanceof ExpandedPass expanded
                    ? expanded.packed().bytesPerLine()
                    : PartialSums.bytesPerLine(
                            operand.width(), views.get(m).gaps() && operand.wanted() != Operand.Wanted.PRODUCTS);
        }
        try (ClusterPass pass = new ClusterPass(spark, shards, axis, packed, bytesPerLine, tuning)) {
            LOG.debug(
                    "Pass for {}: {} columns, {} batches, added on the {}",
                    axis,
                    operands.get(0).width(),
                    pass.batches(),
                    pass.addsOnDriver() ? "driver" : "executors");
            for (int batch = 0; batch < pass.batches(); batch++) {
                Map<Integer, PartialSums> sums = pass.sums(batch);
                batchTask.accept(
                        places(pass, batch),
                        place -> packed.get(place.view())
                                .strip(
                                        place.view(),
                                        place.strip() * TiledView.SIDE,
                                        Objects.requireNonNull(sums.get(pass.place(place.view(), place.strip())))));
            }
        }
    }

    private List<Place> places(ClusterPass pass, int batch) {
        return IntStream.range(0, views.size())
                .boxed()
                .flatMap(m -> pass.stripsOf(batch, m).mapToObj(strip -> new Place(m, strip)))
                .toList();
    }
}
