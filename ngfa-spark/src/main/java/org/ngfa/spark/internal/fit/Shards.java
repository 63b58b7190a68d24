package org.ngfa.spark.internal.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.spark.internal.read.ClusterView;

/**
 * The scaled data as tiles in the executors' memory, a shard to a partition. They never change and every pass starts
 * from them, so the lineage is as short after a thousand sweeps as after one.
 *
 * @param grids for each view; shards are numbered view by view
 * @param kernel the kernels that the executors run; {@code plain} if any of them does
 */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
record Shards(JavaRDD<TiledView> tiles, List<ShardGrid> grids, String kernel) {
    /** Those of the JVM in which a task finds itself. */
    static final Kernels KERNELS = KernelChoice.best();

    /** {@code zeros} has for each view what a zero of each feature is scaled to, or nothing if its tiles are to be dense. */
    static Shards of(
            JavaSparkContext spark, List<ClusterView> tables, List<ShardPlacement> placements, List<double[]> zeros) {
        Broadcast<List<double[]>> sharedZeros = spark.broadcast(zeros);
        List<ShardGrid> grids = placements.stream().map(ShardPlacement::grid).toList();
        JavaPairRDD<Integer, ShardPlacement.Patch> patches = IntStream.range(0, tables.size())
                .mapToObj(m -> {
                    Broadcast<ShardPlacement> placement = spark.broadcast(placements.get(m));
                    return tables.get(m)
                            .blocks()
                            .flatMapToPair(block -> placement.value().patches(block));
                })
                .reduce(JavaPairRDD::union)
                .orElseThrow();
        JavaRDD<TiledView> tiles = patches.partitionBy(new HashPartitioner(
                        grids.stream().mapToInt(ShardGrid::shards).sum()))
                .values()
                .mapPartitionsWithIndex(
                        (shard, own) -> List.of(assemble(grids, sharedZeros.value(), shard, own))
                                .iterator(),
                        false)
                .setName("ngfa tiles")
                .persist(StorageLevel.MEMORY_AND_DISK());
        List<String> kernels = tiles.map(shard -> KERNELS.name()).collect();
        return new Shards(tiles, grids, Collections.min(kernels));
    }

    /** Fetches some samples' entries in a view from the shards that hold them. */
    double[][] rows(int view, int[] samples) {
        ShardGrid grid = grids.get(view);
        int first = grids.subList(0, view).stream().mapToInt(ShardGrid::shards).sum();
        int[] holders = IntStream.range(0, grid.shards())
                .filter(shard -> own(grid, shard, samples).findAny().isPresent())
                .toArray();
        List<double[]>[] pieces = tiles.mapPartitionsWithIndex(
                        (number, shard) -> {
                            TiledView held = shard.next();
                            int top = grid.from(Axis.SAMPLES, grid.band(Axis.SAMPLES, number - first));
                            return own(grid, number - first, samples)
                                    .mapToObj(n -> held.row(samples[n] - top))
                                    .iterator();
                        },
                        false)
                .collectPartitions(
                        Arrays.stream(holders).map(shard -> first + shard).toArray());
        double[][] rows = new double[samples.length][grid.features()];
        for (int h = 0; h < holders.length; h++) {
            Iterator<double[]> piece = pieces[h].iterator();
            int left = grid.from(Axis.FEATURES, grid.band(Axis.FEATURES, holders[h]));
            own(grid, holders[h], samples).forEach(n -> {
                double[] values = piece.next();
                System.arraycopy(values, 0, rows[n], left, values.length);
            });
        }
        return rows;
    }

    /** The places among these samples of those that a shard holds. */
    private static IntStream own(ShardGrid grid, int shard, int[] samples) {
        return IntStream.range(0, samples.length)
                .filter(n -> grid.bandOf(Axis.SAMPLES, samples[n]) == grid.band(Axis.SAMPLES, shard));
    }

    private static TiledView assemble(
            List<ShardGrid> grids, List<double[]> zeros, int number, Iterator<ShardPlacement.Patch> patches) {
        int view = 0;
        int shard = number;
        while (shard >= grids.get(view).shards()) {
            shard -= grids.get(view++).shards();
        }
        int samples = extent(grids.get(view), Axis.SAMPLES, shard);
        int features = extent(grids.get(view), Axis.FEATURES, shard);
        // A sample that the view lacks is in no patch and stays 0, as the tiles want it.
        double[][] rows = new double[samples][features];
        patches.forEachRemaining(patch -> {
            int width = patch.cells().length / patch.samples().length;
            for (int n = 0; n < patch.samples().length; n++) {
                System.arraycopy(patch.cells(), n * width, rows[patch.samples()[n]], patch.firstFeature(), width);
            }
        });
        int left = grids.get(view).from(Axis.FEATURES, grids.get(view).band(Axis.FEATURES, shard));
        try (Workers thisThread = new Workers(1)) {
            return new TiledView(
                    samples,
                    features,
                    (sample, first, count, target, offset) ->
                            System.arraycopy(rows[sample], first, target, offset, count),
                    true,
                    zeros.get(view).length == 0 ? null : Arrays.copyOfRange(zeros.get(view), left, left + features),
                    thisThread);
        }
    }

    private static int extent(ShardGrid grid, Axis axis, int shard) {
        int band = grid.band(axis, shard);
        return grid.to(axis, band) - grid.from(axis, band);
    }
}
