package org.ngfa.spark.internal.fit;

import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.tile.PartialSums;
import org.ngfa.core.internal.inference.tile.TiledView;
import org.ngfa.spark.internal.cluster.SumTerm;

/**
 * What one shard is to do in one batch of a pass.
 *
 * @param strips which of its strips to sum, counted from its corner
 * @param places for each of those, the sum that it adds to
 * @param rank the shard's turn in those sums
 */
@SuppressWarnings("ArrayRecordComponent") // Made for one task and never changed.
record ShardTask(Summation summation, int[] strips, int[] places, int rank) implements Serializable {
    /** Sums a strip of a shard. It carries the part of the operand that faces the shard. */
    @FunctionalInterface
    interface Summation extends Serializable {
        PartialSums of(TiledView tiles, int strip);
    }

    /** Strips are summed as they are asked for, so a task that feeds a shuffle holds one at a time. */
    Iterator<SumTerm<PartialSums>> carryOut(TiledView tiles) {
        return IntStream.range(0, strips.length)
                .mapToObj(i -> new SumTerm<>(places[i], rank, summation.of(tiles, strips[i])))
                .iterator();
    }
}
