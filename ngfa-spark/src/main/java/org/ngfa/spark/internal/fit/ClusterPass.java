package org.ngfa.spark.internal.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.core.internal.inference.tile.EntryOperand;
import org.ngfa.core.internal.inference.tile.ExpandedPass;
import org.ngfa.core.internal.inference.tile.PackedOperand;
import org.ngfa.core.internal.inference.tile.Panel;
import org.ngfa.core.internal.inference.tile.PartialSums;
import org.ngfa.core.internal.inference.tile.ProductPass;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.inference.tile.ViewPass;
import org.ngfa.spark.internal.cluster.OrderedSums;
import org.ngfa.spark.internal.cluster.SumTerm;
import org.ngfa.spark.internal.cluster.Tuning;

/** One pass over the shards: sends each its panels, and fetches the sums in batches that fit the driver's heap. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class ClusterPass implements AutoCloseable {
    /** Below this size, sending panels with every task is quicker than a broadcast. */
    private static final long SMALL_PARCEL = 256 << 10;

    /** Above this size, panels would come near Spark's limit for a task. */
    private static final long LARGE_PARCEL = 16 << 20;

    private final JavaSparkContext spark;
    private final Shards shards;
    private final Axis axis;
    private final Axis other;
    private final List<ViewPass> operands;
    private final boolean onDriver;
    private final int batches;
    private final List<ShardTask.Summation> summations = new ArrayList<>();
    private final List<Broadcast<?>> broadcasts = new ArrayList<>();

    /** What travels with a task, or is fetched once by each executor. */
    @FunctionalInterface
    private interface Parcel<T> extends Serializable {
        T open();
    }

    /** {@code bytesPerLine} bounds, for each view, the sums of one line along {@code axis}. */
    ClusterPass(
            JavaSparkContext spark,
            Shards shards,
            Axis axis,
            List<ViewPass> operands,
            long[] bytesPerLine,
            Tuning tuning) {
        this.spark = spark;
        this.shards = shards;
        this.axis = axis;
        this.other = axis.other();
        this.operands = operands;
        long sums = 0;
        long terms = 0;
        int strips = 0;
        for (int m = 0; m < operands.size(); m++) {
            ShardGrid grid = shards.grids().get(m);
            sums += bytesPerLine[m] * grid.size(axis);
            terms += bytesPerLine[m] * grid.size(axis) * grid.bands(other);
            strips = Math.max(strips, strips(grid.size(axis)));
        }
        // A shuffle moves every term and then every sum, so it pays only where a sum has several terms.
        onDriver = terms <= tuning.directBytes() || terms < 2 * sums;
        batches = (int) Math.min(((onDriver ? terms : sums) - 1) / tuning.batchBytes() + 1, strips);
        for (int m = 0; m < operands.size(); m++) {
            ShardGrid grid = shards.grids().get(m);
            summations.addAll(
                    operands.get(m) instanceof ExpandedPass expanded
                            ? expansions(grid, expanded.packed())
                            : products(grid, ((ProductPass) operands.get(m)).operand()));
        }
    }

    boolean addsOnDriver() {
        return onDriver;
    }

    static int strips(int lines) {
        return (lines + TiledView.SIDE - 1) / TiledView.SIDE;
    }

    int batches() {
        return batches;
    }

    /** Batches take the strips in turn, so that each of them keeps every shard busy. */
    IntStream stripsOf(int batch, int view) {
        int count = strips(shards.grids().get(view).size(axis));
        return IntStream.iterate(batch, strip -> strip < count, strip -> strip + batches);
    }

    /** The key of a strip among the {@link #sums}. */
    int place(int view, int strip) {
        return strip * operands.size() + view;
    }

    Map<Integer, PartialSums> sums(int batch) {
        List<ShardTask> orders = new ArrayList<>();
        for (int m = 0; m < operands.size(); m++) {
            for (int shard = 0; shard < shards.grids().get(m).shards(); shard++) {
                orders.add(order(m, shard, batch, summations.get(orders.size())));
            }
        }
        JavaRDD<SumTerm<PartialSums>> terms = shards.tiles()
                .zipPartitions(
                        spark.parallelize(orders, orders.size()),
                        (tiles, order) -> order.next().carryOut(tiles.next()));
        return onDriver
                ? OrderedSums.onDriver(terms, PartialSums::add)
                : OrderedSums.onCluster(terms, PartialSums::add, Math.min(orders.size(), spark.defaultParallelism()));
    }

    @Override
    public void close() {
        if (!spark.sc().isStopped()) {
            broadcasts.forEach(Broadcast::destroy);
        }
    }

    private ShardTask order(int view, int shard, int batch, ShardTask.Summation summation) {
        ShardGrid grid = shards.grids().get(view);
        int band = grid.band(axis, shard);
        int first = grid.from(axis, band) / TiledView.SIDE;
        int[] strips = IntStream.range(first, strips(grid.to(axis, band)))
                .filter(strip -> strip % batches == batch)
                .toArray();
        return new ShardTask(
                summation,
                Arrays.stream(strips).map(strip -> strip - first).toArray(),
                Arrays.stream(strips).map(strip -> place(view, strip)).toArray(),
                grid.band(other, shard));
    }

    /** For each shard of a view. Those of one band share their panels. */
    private List<ShardTask.Summation> products(ShardGrid grid, PackedOperand operand) {
        Axis along = axis;
        Operand.Wanted wanted = operand.wanted();
        double sharedWeight = operand.sharedWeight();
        List<ShardTask.Summation> bands = new ArrayList<>();
        for (int band = 0; band < grid.bands(other); band++) {
            List<Panel> own = new ArrayList<>(operand.panels()
                    .subList(
                            grid.from(other, band) / Panel.ROWS, (grid.to(other, band) + Panel.ROWS - 1) / Panel.ROWS));
            Parcel<List<Panel>> panels =
                    parcel(own, own.stream().mapToLong(Panel::bytes).sum(), grid.bands(axis) * batches);
            bands.add((tiles, strip) ->
                    tiles.sum(along, strip, panels.open(), 0, wanted, sharedWeight, 0, Shards.KERNELS));
        }
        return IntStream.range(0, grid.shards())
                .mapToObj(shard -> bands.get(grid.band(other, shard)))
                .toList();
    }

    /** For each shard of a view that is not Gaussian. An expansion needs the rows that face both of its sides. */
    private List<ShardTask.Summation> expansions(ShardGrid grid, EntryOperand operand) {
        List<ShardTask.Summation> all = new ArrayList<>();
        for (int shard = 0; shard < grid.shards(); shard++) {
            int down = grid.band(Axis.SAMPLES, shard);
            int across = grid.band(Axis.FEATURES, shard);
            EntryOperand slice = operand.slice(
                    strips(grid.from(Axis.SAMPLES, down)),
                    strips(grid.to(Axis.SAMPLES, down)),
                    strips(grid.from(Axis.FEATURES, across)),
                    strips(grid.to(Axis.FEATURES, across)));
            Parcel<EntryOperand> own = parcel(slice, slice.bytes(), batches);
            all.add((tiles, strip) -> own.open().sum(tiles, strip, 0, Integer.MAX_VALUE, Shards.KERNELS));
        }
        return all;
    }

    private <T> Parcel<T> parcel(T contents, long bytes, int uses) {
        if (bytes > LARGE_PARCEL || (uses > 2 && bytes > SMALL_PARCEL)) {
            Broadcast<T> shared = spark.broadcast(contents);
            broadcasts.add(shared);
            return () -> shared.value();
        }
        return () -> contents;
    }
}
