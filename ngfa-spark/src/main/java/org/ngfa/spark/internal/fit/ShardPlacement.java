package org.ngfa.spark.internal.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.spark.internal.read.EntryBlock;
import scala.Tuple2;

/**
 * Scales a view's blocks and deals their entries out to its shards.
 *
 * @param sampleOfRow for each of the view's own samples, its place among all; -1 if it has no entry that takes part
 * @param firstShard the number of the view's first shard among all
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and as large as the data's edge or the data.
record ShardPlacement(Scaling scaling, int[] sampleOfRow, ShardGrid grid, int firstShard) implements Serializable {
    /** Scaled entries, sample by sample, with samples and features counted from the corner of their shard. */
    record Patch(int[] samples, int firstFeature, double[] cells) implements Serializable {}

    /** The patches of a block, each under the number of its shard. */
    Iterator<Tuple2<Integer, Patch>> patches(EntryBlock block) {
        int first = scaling.keptBefore(block.from(Axis.FEATURES));
        int end = scaling.keptBefore(block.to(Axis.FEATURES));
        Map<Integer, List<Integer>> rowsByBand = IntStream.range(block.from(Axis.SAMPLES), block.to(Axis.SAMPLES))
                .filter(row -> sampleOfRow[row] >= 0)
                .boxed()
                .collect(Collectors.groupingBy(row -> grid.bandOf(Axis.SAMPLES, sampleOfRow[row])));
        List<Tuple2<Integer, Patch>> patches = new ArrayList<>();
        rowsByBand.forEach((down, rows) -> {
            for (int from = first; from < end; ) {
                int across = grid.bandOf(Axis.FEATURES, from);
                int to = Math.min(end, grid.to(Axis.FEATURES, across));
                patches.add(new Tuple2<>(firstShard + grid.shard(down, across), patch(block, rows, from, to)));
                from = to;
            }
        });
        return patches.iterator();
    }

    private Patch patch(EntryBlock block, List<Integer> rows, int from, int to) {
        int[] samples = new int[rows.size()];
        double[] cells = new double[rows.size() * (to - from)];
        for (int n = 0; n < samples.length; n++) {
            int row = rows.get(n);
            samples[n] = sampleOfRow[row] % grid.bandSamples();
            for (int d = from; d < to; d++) {
                cells[n * (to - from) + d - from] = scaling.scaled(d, block.get(row, scaling.column(d)));
            }
        }
        return new Patch(samples, from % grid.bandFeatures(), cells);
    }
}
