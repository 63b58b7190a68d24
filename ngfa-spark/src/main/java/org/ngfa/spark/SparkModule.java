package org.ngfa.spark;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.List;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.StudyBackend;
import org.ngfa.cli.internal.plugin.PluginFiles;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.read.Locations;

/** Sends fits and studies to the cluster. Every other command runs on the driver as it would anywhere. */
final class SparkModule extends AbstractModule {
    private final Cluster cluster;
    private final List<String> arguments;

    SparkModule(Cluster cluster, List<String> arguments) {
        this.cluster = cluster;
        this.arguments = List.copyOf(arguments);
    }

    @Provides
    FitBackend fits() {
        return new SparkFits(cluster, new Locations(arguments));
    }

    @Provides
    StudyBackend studies(PluginFiles plugins) {
        return (study, threads) -> new SparkJobs(cluster, plugins.jars());
    }
}
