package org.ngfa.experiments.internal.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.data.Preprocessing;
import org.ngfa.experiments.internal.results.StudyResults.DatasetInfo;
import org.ngfa.experiments.internal.results.StudyResults.Reference;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Task;
import org.ngfa.experiments.plugin.Trial;

/**
 * One data set of a study, checked, with what is done to it.
 *
 * @param entry its key in the config, which a grid shares among several data sets
 * @param variant its values in that grid, fit for a folder's name; empty if it was read from files
 * @param source gives the data for a seed
 * @param facts what {@code ${data.FACT}} stands for
 * @param incomplete whether missing entries are left after preprocessing
 * @param fingerprint changes with anything in the config or the files that could change a result
 */
public record DataPlan(
        DatasetInfo info,
        String entry,
        String variant,
        LongFunction<StudyData> source,
        Preprocessing preprocessing,
        Optional<String> simulator,
        Task task,
        Section taskOptions,
        Consumer<Trial> protocol,
        Map<String, String> facts,
        boolean incomplete,
        List<Reference> references,
        List<Path> files,
        List<String> notices,
        String fingerprint) {
    /** The seed of the data in one repeat, which all methods share. */
    public static long dataSeed(long studySeed, String name, int repeat) {
        return Digests.seed("data", studySeed, name, repeat);
    }

    /** The name in tables. */
    public String name() {
        return info.name();
    }

    /** The data of one repeat. */
    public StudyData data(long studySeed, int repeat) {
        return source.apply(dataSeed(studySeed, name(), repeat));
    }
}
