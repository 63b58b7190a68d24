package org.ngfa.spark.internal.fit;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.fit.FeatureMoments;
import org.ngfa.core.internal.inference.tile.Axis;
import org.ngfa.spark.internal.cluster.OrderedSums;
import org.ngfa.spark.internal.cluster.SumTerm;
import org.ngfa.spark.internal.cluster.Tuning;
import org.ngfa.spark.internal.read.ClusterView;
import org.ngfa.spark.internal.read.EntryBlock;

/** The moments of every sample and every feature of a view on the cluster, merged in the order of its pieces. */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
record ClusterMoments(FeatureMoments samples, FeatureMoments features) {
    private static final int CHUNK = 4096;
    private static final int BYTES_PER_LINE = 21;

    /** Measures a view, with the entries of the features in {@code ignored} taken as missing. */
    static ClusterMoments of(ClusterView table, View outline, BitSet ignored, Tuning tuning) {
        int samples = outline.samples().size();
        int features = outline.features().size();
        JavaRDD<SumTerm<FeatureMoments>> terms = table.blocks()
                .mapPartitionsWithIndex((piece, blocks) -> terms(piece, blocks, samples, features, ignored), false);
        int pieces = terms.getNumPartitions();
        boolean small = (double) pieces * BYTES_PER_LINE * Math.max(samples, features) <= tuning.directBytes();
        Map<Integer, FeatureMoments> chunks = small || pieces == 1
                ? OrderedSums.onDriver(terms, ClusterMoments::add)
                : OrderedSums.onCluster(terms, ClusterMoments::add, Math.min(pieces, (samples + features) / CHUNK + 1));
        ClusterMoments census = new ClusterMoments(new FeatureMoments(samples), new FeatureMoments(features));
        chunks.forEach((place, moments) ->
                (place % 2 == 0 ? census.samples : census.features).add(place / 2 * CHUNK, moments));
        return census;
    }

    private static FeatureMoments add(FeatureMoments sum, FeatureMoments term) {
        return sum.add(0, term);
    }

    private static Iterator<SumTerm<FeatureMoments>> terms(
            int piece, Iterator<EntryBlock> blocks, int samples, int features, BitSet ignored) {
        Map<Integer, FeatureMoments> chunks = new HashMap<>();
        blocks.forEachRemaining(block -> {
            measure(block, Axis.SAMPLES, samples, ignored, chunks);
            measure(block, Axis.FEATURES, features, ignored, chunks);
        });
        return chunks.entrySet().stream()
                .map(chunk -> new SumTerm<>(chunk.getKey(), piece, chunk.getValue()))
                .iterator();
    }

    private static void measure(
            EntryBlock block, Axis axis, int lines, BitSet ignored, Map<Integer, FeatureMoments> chunks) {
        for (int chunk = block.from(axis) / CHUNK; chunk * CHUNK < block.to(axis); chunk++) {
            int start = chunk * CHUNK;
            int from = Math.max(start, block.from(axis));
            int to = Math.min(start + CHUNK, block.to(axis));
            chunks.computeIfAbsent(
                            2 * chunk + (axis == Axis.SAMPLES ? 0 : 1),
                            place -> new FeatureMoments(Math.min(CHUNK, lines - start)))
                    .add(from - start, moments(block, axis, from, to, ignored));
        }
    }

    /** A sample's moments are those of a feature of the transposed block. */
    private static FeatureMoments moments(EntryBlock block, Axis axis, int from, int to, BitSet ignored) {
        Axis other = axis.other();
        return FeatureMoments.of(
                block.to(other) - block.from(other), to - from, (step, first, count, target, offset) -> {
                    int across = block.from(other) + step;
                    for (int i = 0; i < count; i++) {
                        int sample = axis == Axis.SAMPLES ? from + first + i : across;
                        int feature = axis == Axis.SAMPLES ? across : from + first + i;
                        target[offset + i] = ignored.get(feature) ? Double.NaN : block.get(sample, feature);
                    }
                });
    }
}
