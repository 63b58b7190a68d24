package org.ngfa.spark.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.spark.internal.cluster.SentRows;

/** Moves a view's entries between the driver and the executors. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
final class DriverRows {
    private static final int ENTRIES_PER_TASK = 1 << 20;

    private DriverRows() {}

    /** The entries that the driver keeps for a view: of a sparse one, those that are not zero. */
    static long stored(View view) {
        return view.isSparse()
                ? IntStream.range(0, view.samples().size())
                        .mapToLong(n -> view.stored(n).size())
                        .sum()
                : (long) view.samples().size() * view.features().size();
    }

    /** Deals out a view that the driver has read. */
    static ClusterView spread(JavaSparkContext spark, ParsedView read) {
        View view = read.values();
        int height = read.height();
        int width = read.width();
        int step = Math.max(ENTRIES_PER_TASK / width, 1);
        List<SentRows> parts = IntStream.iterate(0, first -> first < height, first -> first + step)
                .mapToObj(first -> SentRows.of(view, first, Math.min(first + step, height)))
                .toList();
        return new ClusterView(
                read,
                spark.parallelize(parts, parts.size())
                        .map(rows -> new EntryBlock(
                                rows.first(), rows.values().length, 0, width, false, rows.entries(width))),
                ValueKind.of(view));
    }

    /** The largest entry of a view of whole numbers from 0 up, and else a fraction. */
    static View typical(ClusterView view, View outline) {
        double entry = view.values() == ValueKind.ANY
                ? 0.5
                : view.blocks()
                        .map(block -> Arrays.stream(block.cells())
                                .filter(value -> value > 0)
                                .max()
                                .orElse(0))
                        .fold(0.0, Math::max);
        return View.of(outline.name(), new double[][] {{entry}});
    }

    /** Fetches a view that the executors have read, under the names of {@code outline}. */
    static View gather(ClusterView view, View outline) {
        double[][] rows =
                new double[outline.samples().size()][outline.features().size()];
        for (EntryBlock block : view.blocks().collect()) {
            for (int n = block.from(Axis.SAMPLES); n < block.to(Axis.SAMPLES); n++) {
                for (int d = block.from(Axis.FEATURES); d < block.to(Axis.FEATURES); d++) {
                    rows[n][d] = block.get(n, d);
                }
            }
        }
        return View.wrap(outline.name(), outline.samples(), outline.features(), rows);
    }
}
