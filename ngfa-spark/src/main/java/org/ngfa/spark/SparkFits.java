package org.ngfa.spark;

import java.util.Collections;
import java.util.List;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.core.Annotations;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.fit.PreparedMethod;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.Tuning;
import org.ngfa.spark.internal.fit.ClusterData;
import org.ngfa.spark.internal.read.ClusterViews;
import org.ngfa.spark.internal.read.Locations;

/** Reads and fits on the cluster. */
final class SparkFits implements FitBackend {
    private final Cluster cluster;
    private final Locations locations;

    SparkFits(Cluster cluster, Locations locations) {
        this.cluster = cluster;
        this.locations = locations;
    }

    @Override
    public Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        if (!(method instanceof PreparedMethod prepared)) {
            throw new InputException("A fit by '" + method.name() + "' cannot be spread over a cluster. Choose cvi or"
                    + " mean-field, or fit it with ngfa on one machine. In a study, every method runs on the cluster.");
        }
        if (options.asMap().containsKey("transform")
                || options.asMap().containsKey("top-features")
                || views.stream()
                        .anyMatch(view ->
                                !Collections.disjoint(view.options().asMap().keySet(), ReadSettings.FIT_KEYS))) {
            throw new InputException(
                    "A fit on a cluster takes no --transform, --top-features or likelihood for one file."
                            + " Prepare the files first, or fit them with ngfa on one machine.");
        }
        Tuning chosen = cluster.tuning();
        ClusterViews read = cluster.run(() -> new ClusterViews(cluster.context(), chosen, locations, views, options));
        return new ClusterJob(cluster, read, prepared, new Analysis(method).methodSettings(settings), chosen);
    }

    private record ClusterJob(
            Cluster cluster, ClusterViews read, PreparedMethod method, Settings settings, Tuning tuning)
            implements Job {
        @Override
        public List<String> samples() {
            return read.outline().samples();
        }

        @Override
        public List<String> notices() {
            return read.notices();
        }

        @Override
        public List<String> warnings() {
            return read.warnings();
        }

        @Override
        public Annotations annotations() {
            return read.outline().annotations();
        }

        @Override
        public List<Provenance.Input> inputs() {
            return read.inputs();
        }

        @Override
        public String checksum() {
            return read.checksum();
        }

        @Override
        public FittedModel fit(FitContext context, Analysis.Listener listener) {
            return cluster.run(() -> ClusterData.use(
                    cluster.context(),
                    read,
                    settings,
                    context.threads(),
                    tuning,
                    data -> method.fitPrepared(data, settings, context)));
        }
    }
}
