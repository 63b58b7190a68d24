package org.ngfa.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.files.HadoopFiles;
import org.ngfa.spark.internal.read.ClusterViews;

/** One Spark in local mode for all tests; the end of the JVM stops it. */
final class LocalSpark {
    private LocalSpark() {}

    /** A way to that Spark with these settings, each as {@code KEY=VALUE} after {@code spark.ngfa.}. Data stay on its executors unless they say otherwise. */
    static Cluster cluster(String... tuning) {
        SparkConf conf = new SparkConf()
                .setMaster("local[2]")
                .set("spark.ui.enabled", "false")
                .set("spark.ngfa.driverEntries", "0")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1");
        for (String setting : tuning) {
            conf.set("spark.ngfa." + setting.split("=")[0], setting.split("=")[1]);
        }
        Cluster cluster = new Cluster(conf);
        HadoopFiles.install(cluster::hadoop);
        return cluster;
    }

    static ClusterViews read(Cluster cluster, ReadOptions options, String... views) {
        List<ViewSource> sources = Arrays.stream(views).map(ViewSource::parse).toList();
        return cluster.run(() -> new ClusterViews(cluster, sources, options));
    }
}
