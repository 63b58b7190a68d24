package org.ngfa.spark.internal.fit;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.tile.Axis;
import org.ngfa.core.internal.tile.Panel;
import org.ngfa.core.internal.tile.PartialSums;
import org.ngfa.core.internal.tile.TiledView;
import org.ngfa.spark.internal.cluster.SumTerm;

/**
 * What one shard is to do in one batch of a pass.
 *
 * @param panels the operand's rows along the shard's other side
 * @param strips which of its strips to sum, counted from its corner
 * @param places for each of those, the sum that it adds to
 * @param rank the shard's turn in those sums
 */
@SuppressWarnings("ArrayRecordComponent") // Made for one task and never changed.
record ShardTask(
        Axis axis, Parcel panels, Operand.Wanted wanted, double sharedWeight, int[] strips, int[] places, int rank)
        implements Serializable {
    /** Panels that travel with the task, or that each executor fetches once. */
    @FunctionalInterface
    interface Parcel extends Serializable {
        List<Panel> open();
    }

    /** Strips are summed as they are asked for, so a task that feeds a shuffle holds one at a time. */
    Iterator<SumTerm<PartialSums>> carryOut(TiledView tiles) {
        return IntStream.range(0, strips.length)
                .mapToObj(i -> new SumTerm<>(
                        places[i],
                        rank,
                        tiles.sum(axis, strips[i], panels.open(), 0, wanted, sharedWeight, Shards.KERNELS)))
                .iterator();
    }
}
