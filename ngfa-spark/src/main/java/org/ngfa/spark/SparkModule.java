package org.ngfa.spark;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.StudyBackend;
import org.ngfa.cli.internal.plugin.PluginFiles;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.tasks.SparkJobs;

/** Sends fits and studies to the cluster. Every other command runs on the driver as it would anywhere. */
final class SparkModule extends AbstractModule {
    private final Cluster cluster;

    SparkModule(Cluster cluster) {
        this.cluster = cluster;
    }

    @Provides
    FitBackend fits(PluginFiles plugins) {
        return new SparkFits(cluster, plugins.jars());
    }

    @Provides
    StudyBackend studies(PluginFiles plugins) {
        return (study, threads) -> new SparkJobs(cluster, plugins.jars());
    }
}
