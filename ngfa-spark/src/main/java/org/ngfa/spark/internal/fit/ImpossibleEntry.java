package org.ngfa.spark.internal.fit;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.spark.internal.read.ClusterView;
import org.ngfa.spark.internal.read.EntryBlock;

/** A value that a view's likelihood does not allow, and its place. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
record ImpossibleEntry(int sample, int feature, double value) implements Serializable {
    /** Refuses the view's first such entry, as a fit on one machine does. */
    static void refuseAny(ClusterView view, View outline, NamedLikelihood likelihood) {
        EntryLikelihood entries = likelihood.entries();
        if (entries != null) {
            view.blocks().flatMap(block -> firstIn(block, entries).iterator()).collect().stream()
                    .min(Comparator.comparingInt(ImpossibleEntry::sample).thenComparingInt(ImpossibleEntry::feature))
                    .ifPresent(entry -> likelihood.check(
                            entry.value,
                            outline.name(),
                            outline.samples().get(entry.sample),
                            outline.features().get(entry.feature)));
        }
    }

    private static List<ImpossibleEntry> firstIn(EntryBlock block, EntryLikelihood likelihood) {
        for (int n = block.from(Axis.SAMPLES); n < block.to(Axis.SAMPLES); n++) {
            for (int d = block.from(Axis.FEATURES); d < block.to(Axis.FEATURES); d++) {
                double value = block.get(n, d);
                if (!Double.isNaN(value) && !likelihood.accepts(value)) {
                    return List.of(new ImpossibleEntry(n, d, value));
                }
            }
        }
        return List.of();
    }
}
