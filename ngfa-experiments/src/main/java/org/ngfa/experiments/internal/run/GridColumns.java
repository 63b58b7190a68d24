package org.ngfa.experiments.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.experiments.internal.results.JobName;
import org.ngfa.experiments.internal.results.StudyResults;

/** The columns that a config's grids add to the tables: first the keys of data sets, then the settings of methods. */
final class GridColumns {
    private final Map<JobName, Map<String, String>> ofJobs;
    private final Map<String, Map<String, String>> ofDatasets = new HashMap<>();
    private final List<String> dataKeys;
    private final List<String> methodKeys;
    private final int repeats;

    GridColumns(StudyResults results) {
        results.datasets().forEach(dataset -> ofDatasets.put(dataset.name(), dataset.grid()));
        this.ofJobs = results.details().grid();
        this.dataKeys = results.datasets().stream()
                .flatMap(dataset -> dataset.grid().keySet().stream())
                .distinct()
                .toList();
        this.methodKeys = ofJobs.values().stream()
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList();
        this.repeats = results.repeats();
    }

    /** A whole header. A key that is taken gets {@code data.} or {@code method.} in front. */
    List<String> after(String... first) {
        List<String> header = new ArrayList<>(List.of(first));
        dataKeys.forEach(key -> header.add(header.contains(key) || methodKeys.contains(key) ? "data." + key : key));
        methodKeys.forEach(key -> header.add(header.contains(key) ? "method." + key : key));
        return header;
    }

    List<String> of(JobName job) {
        return of(job, Map.of());
    }

    /** The cells of a job, with these settings in place of its own. */
    List<String> of(JobName job, Map<String, String> instead) {
        Map<String, String> ofData = ofDatasets.getOrDefault(job.dataset(), Map.of());
        Map<String, String> ofMethod = ofJobs.getOrDefault(job, Map.of());
        return Stream.concat(
                        dataKeys.stream().map(key -> ofData.getOrDefault(key, "")),
                        methodKeys.stream().map(key -> instead.getOrDefault(key, ofMethod.getOrDefault(key, ""))))
                .toList();
    }

    /** The cells that all repeats share. The others, which a tuned method can have, are empty. */
    List<String> of(String dataset, String method) {
        List<String> shared = new ArrayList<>(of(new JobName(dataset, method, 1)));
        for (int repeat = 2; repeat <= repeats; repeat++) {
            List<String> own = of(new JobName(dataset, method, repeat));
            IntStream.range(0, own.size())
                    .filter(i -> !own.get(i).equals(shared.get(i)))
                    .forEach(i -> shared.set(i, ""));
        }
        return shared;
    }
}
