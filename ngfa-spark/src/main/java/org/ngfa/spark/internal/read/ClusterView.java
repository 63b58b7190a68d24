package org.ngfa.spark.internal.read;

import org.apache.spark.api.java.JavaRDD;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.io.table.internal.source.ParsedView;

/**
 * A view whose entries lie on the cluster.
 *
 * @param outline its names and shape, without its entries
 * @param values the narrowest set that holds all its entries
 */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
public record ClusterView(ParsedView outline, JavaRDD<EntryBlock> blocks, ValueKind values) {
    /** These samples alone, which are ascending. */
    ClusterView selectSamples(int[] kept) {
        return kept.length == outline.height()
                ? this
                : new ClusterView(
                        outline.withValues(outline.values().selectSamples(kept)),
                        blocks.map(block -> block.select(kept)).filter(block -> block.samples() > 0),
                        values);
    }
}
