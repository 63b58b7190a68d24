package org.ngfa.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.FitInput;
import org.ngfa.cli.internal.backend.LocalBackend;
import org.ngfa.cli.internal.backend.ViewTreatments;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.inference.fit.PreparedMethod;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.Tuning;
import org.ngfa.spark.internal.fit.SpreadFit;
import org.ngfa.spark.internal.fit.SpreadLimits;
import org.ngfa.spark.internal.read.ClusterViews;
import org.ngfa.spark.internal.tasks.ExecutorRefits;

/**
 * Chooses where a fit is made. Data that fit the driver get the analysis of one machine, with its refits on the executors.
 * Larger data stay on the executors.
 */
record SparkFits(Cluster cluster, List<Path> plugins) implements FitBackend {
    @Override
    public Job read(List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        long room = cluster.tuning().driverEntries();
        ClusterViews read = cluster.run(() -> new ClusterViews(cluster, views, options));
        long entries = read.storedEntries();
        boolean small = read.entries() <= Tuning.MOST_SCREENED;
        if (entries <= room && small) {
            return onDriver(read, views, options, method, settings);
        }
        ViewTreatments treatments =
                new ViewTreatments(cluster.run(read::typicalEntries), options, new Analysis(method), settings);
        List<String> needs = SpreadLimits.exceeded(read.outline().dataset(), treatments, method);
        if (entries <= room && !needs.isEmpty()) {
            return onDriver(read, views, options, method, settings);
        }
        String size = String.format(Locale.ROOT, "The data have %,d entries, and the driver takes %,d.", entries, room);
        String remedy = cluster.tuning().moreRoom(entries);
        SampleSizes sizes = SpreadLimits.sizes(read.outline().dataset(), method, treatments.settings());
        if (sizes.samplesTheFit() && method instanceof PreparedMethod) {
            return SpreadFit.job(
                    cluster,
                    read,
                    method,
                    treatments,
                    "The data stay on the executors, and the driver fetches the samples that it needs. They are not screened for wild values, and get only the basic checks.");
        }
        if (!needs.isEmpty()) {
            throw new InputException(size + " Data that stay on the executors cannot be fitted with "
                    + String.join(" or ", needs) + ". " + remedy + ", or fit without that.");
        }
        String leftOut = SpreadLimits.hasRefits(read.outline().dataset(), method, treatments.settings(), sizes)
                ? "--screen false --set sort=false: with"
                : "--resamples 0 --screen false --set sort=false: with no stability or held-out scores (add --resamples 5 for those),";
        String notice = "The data stay on the executors, and are fitted as with " + leftOut
                + " no screening, and in the order of the files. They get only the basic checks."
                + (small ? " " + size + " " + remedy + " for the whole analysis." : "");
        return SpreadFit.job(cluster, read, method, treatments, notice);
    }

    private Job onDriver(
            ClusterViews read, List<ViewSource> views, ReadOptions options, Method method, Settings settings) {
        String checksum = read.checksum();
        Method refitting = new ExecutorRefits(method, cluster, plugins);
        FitInput input = LocalBackend.prepare(views, () -> cluster.run(read::gathered), options, refitting, settings);
        return LocalBackend.job(input, () -> checksum, refitting, settings);
    }
}
