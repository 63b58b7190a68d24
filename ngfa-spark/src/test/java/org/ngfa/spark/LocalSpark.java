package org.ngfa.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.ngfa.core.View;
import org.ngfa.core.internal.tile.Axis;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.read.ClusterViews;
import org.ngfa.spark.internal.read.EntryBlock;
import org.ngfa.spark.internal.read.Locations;

/** One Spark in local mode for all tests; the end of the JVM stops it. */
final class LocalSpark {
    private LocalSpark() {}

    /** A way to that Spark with these settings, each as {@code KEY=VALUE} after {@code spark.ngfa.}. */
    static Cluster cluster(String... tuning) {
        SparkConf conf = new SparkConf()
                .setMaster("local[2]")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1");
        for (String setting : tuning) {
            conf.set("spark.ngfa." + setting.split("=")[0], setting.split("=")[1]);
        }
        return new Cluster(conf);
    }

    static ClusterViews read(Cluster cluster, ReadOptions options, String... views) {
        List<ViewSource> sources = Arrays.stream(views).map(ViewSource::parse).toList();
        return cluster.run(() ->
                new ClusterViews(cluster.context(), cluster.tuning(), new Locations(List.of(views)), sources, options));
    }

    /** The cells of a view, fetched from the executors. */
    static double[][] cells(ClusterViews read, int view) {
        View outline = read.outline().views().get(view);
        double[][] cells =
                new double[outline.samples().size()][outline.features().size()];
        for (EntryBlock block : read.tables().get(view).blocks().collect()) {
            for (int n = block.from(Axis.SAMPLES); n < block.to(Axis.SAMPLES); n++) {
                for (int d = block.from(Axis.FEATURES); d < block.to(Axis.FEATURES); d++) {
                    cells[n][d] = block.get(n, d);
                }
            }
        }
        return cells;
    }
}
