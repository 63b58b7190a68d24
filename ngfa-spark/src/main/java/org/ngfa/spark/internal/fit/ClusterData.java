package org.ngfa.spark.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.JavaSparkContext;
import org.ngfa.core.Dataset;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.advice.BasicChecks;
import org.ngfa.core.internal.inference.fit.FeatureMoments;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.internal.inference.tile.Products;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.Tuning;
import org.ngfa.spark.internal.read.ClusterView;
import org.ngfa.spark.internal.read.ClusterViews;

/** Centres, scales and tiles views that lie on a cluster, as {@link PreparedData#of} does with those in one JVM. */
public final class ClusterData {
    private static final Logger LOG = LogManager.getLogger(ClusterData.class);

    private final Dataset outline;
    private final List<ClusterView> tables;
    private final Tuning tuning;
    private final List<String> warnings = new ArrayList<>();

    private ClusterData(Dataset outline, List<ClusterView> tables, Tuning tuning) {
        this.outline = outline;
        this.tables = tables;
        this.tuning = tuning;
    }

    /** Hands {@code work} the prepared entries of the outline's samples, and frees the executors' memory afterwards. */
    public static <T> T use(
            Cluster cluster,
            ClusterViews read,
            Dataset outline,
            List<NamedLikelihood> likelihoods,
            Settings settings,
            int threads,
            Function<PreparedData, T> work) {
        JavaSparkContext spark = cluster.context();
        Tuning tuning = cluster.tuning();
        List<ClusterView> tables = read.spread(outline);
        ClusterData preparation = new ClusterData(outline, tables, tuning);
        boolean byFeature = settings.get(Scaling.SCALE).equals("feature");
        List<PreparedView> views = IntStream.range(0, tables.size())
                .mapToObj(m -> preparation.describe(m, likelihoods.get(m), byFeature))
                .toList();
        Shards shards = Shards.of(spark, tables, preparation.placements(views), preparation.zeros(views));

        LOG.info("The executors hold {} shards: {}", shards.tiles().getNumPartitions(), shards.grids());
        Workers workers = new Workers(threads);
        Products products = new ClusterProducts(spark, shards, views, workers, tuning);
        try (PreparedData data = new PreparedData(
                outline.samples(), outline.annotations(), views, products, workers, preparation.warnings)) {
            T result = work.apply(data);
            shards.tiles().unpersist(false);
            return result;
        }
    }

    private PreparedView describe(int index, NamedLikelihood likelihood, boolean byFeature) {
        View view = outline.views().get(index);
        ClusterView table = tables.get(index);
        ImpossibleEntry.refuseAny(table, view, likelihood);
        ClusterMoments all = ClusterMoments.of(table, view, new BitSet(), tuning);
        Scaling scaling = new Scaling(view.name(), all.features(), byFeature, likelihood.isScaled());
        BitSet constant = new BitSet();
        IntStream.range(0, view.features().size())
                .filter(d -> all.features().count(d) > 0 && !all.features().varies(d))
                .forEach(constant::set);
        Series observed = counts(index, all.samples());
        Series kept;
        if (constant.stream()
                .allMatch(d -> all.features().count(d) == view.samples().size())) {
            int everywhere = constant.cardinality();
            kept = Series.generate(observed.size(), n -> Math.max(observed.get(n) - everywhere, 0));
        } else {
            kept = counts(
                    index, ClusterMoments.of(table, view, constant, tuning).samples());
        }
        PreparedView prepared = new PreparedView(view.name(), view.features(), likelihood, scaling, observed, kept);
        warnings.addAll(prepared.warnings(
                new BasicChecks.Margin(
                        view.samples(),
                        row -> all.samples().count(row) == 0,
                        row -> all.samples().count(row) > 1 && !all.samples().varies(row)),
                table.values()));
        return prepared;
    }

    private List<double[]> zeros(List<PreparedView> views) {
        return IntStream.range(0, views.size())
                .mapToObj(m -> outline.views().get(m).isSparse()
                                || !views.get(m).likelihood().isScaled()
                        ? views.get(m).scaling().zeros()
                        : new double[0])
                .toList();
    }

    private Series counts(int view, FeatureMoments rows) {
        return Series.generate(outline.samples().size(), sample -> {
            int row = outline.rowOf(view, sample);
            return row < 0 ? 0 : rows.count(row);
        });
    }

    private List<ShardPlacement> placements(List<PreparedView> views) {
        int samples = outline.samples().size();
        long cells = samples * views.stream().mapToLong(PreparedView::size).sum();
        long shardCells = tuning.shardCells() > 0 ? tuning.shardCells() : ShardGrid.shardCells(cells);
        List<ShardPlacement> placements = new ArrayList<>();
        int firstShard = 0;
        for (int m = 0; m < views.size(); m++) {
            PreparedView view = views.get(m);
            int[] sampleOfRow = new int[outline.views().get(m).samples().size()];
            Arrays.fill(sampleOfRow, -1);
            for (int sample = 0; sample < samples; sample++) {
                if (view.has(sample)) {
                    sampleOfRow[outline.rowOf(m, sample)] = sample;
                }
            }
            ShardGrid grid = ShardGrid.of(samples, view.size(), shardCells);
            placements.add(new ShardPlacement(view.scaling(), sampleOfRow, grid, firstShard));
            firstShard += grid.shards();
        }
        return placements;
    }
}
