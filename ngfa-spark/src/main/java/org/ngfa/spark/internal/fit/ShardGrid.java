package org.ngfa.spark.internal.fit;

import java.io.Serializable;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.core.internal.inference.tile.Panel;

/**
 * How one view is cut into shards: into bands of whole panels along each axis. The longer side is cut first, which
 * makes shards as square as they can be, and so the traffic of a pass, which follows their edges, as small.
 *
 * @param bandSamples the samples in each band but the last
 * @param bandFeatures the same for the kept features
 */
record ShardGrid(int samples, int features, int bandSamples, int bandFeatures) implements Serializable {
    /** Bounds what one task is sent and returns, however narrow the view. */
    private static final int LONGEST_BAND = 128 * Panel.ROWS;

    /** With fewer entries, starting a task takes longer than its products. */
    private static final long LEAST_CELLS = 1 << 23;

    /** 256 MB, which an executor holds twice while it builds the shard. */
    private static final long MOST_CELLS = 1 << 25;

    private static final int ENOUGH_SHARDS = 512;

    /** The size of a shard. It does not depend on the cluster, so a result does not either. */
    static long shardCells(long allCells) {
        return Math.min(Math.max(allCells / ENOUGH_SHARDS, LEAST_CELLS), MOST_CELLS);
    }

    static ShardGrid of(int samples, int features, long shardCells) {
        int down = 1;
        int across = 1;
        while (true) {
            int height = band(samples, down);
            int width = band(features, across);
            int longer = Math.max(height, width);
            if (longer <= Panel.ROWS || (longer <= LONGEST_BAND && (long) height * width <= shardCells)) {
                return new ShardGrid(samples, features, height, width);
            }
            if (height >= width) {
                down++;
            } else {
                across++;
            }
        }
    }

    int size(Axis axis) {
        return axis == Axis.SAMPLES ? samples : features;
    }

    int bands(Axis axis) {
        return bandOf(axis, size(axis) - 1) + 1;
    }

    int bandOf(Axis axis, int line) {
        return line / length(axis);
    }

    int from(Axis axis, int band) {
        return band * length(axis);
    }

    int to(Axis axis, int band) {
        return Math.min(from(axis, band) + length(axis), size(axis));
    }

    int shards() {
        return bands(Axis.SAMPLES) * bands(Axis.FEATURES);
    }

    int shard(int sampleBand, int featureBand) {
        return sampleBand * bands(Axis.FEATURES) + featureBand;
    }

    /** The band along an axis in which a shard lies. */
    int band(Axis axis, int shard) {
        return axis == Axis.SAMPLES ? shard / bands(Axis.FEATURES) : shard % bands(Axis.FEATURES);
    }

    private int length(Axis axis) {
        return axis == Axis.SAMPLES ? bandSamples : bandFeatures;
    }

    private static int band(int lines, int bands) {
        int panels = (lines + Panel.ROWS - 1) / Panel.ROWS;
        return Math.min((panels + bands - 1) / bands * Panel.ROWS, lines);
    }
}
