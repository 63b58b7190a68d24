package org.ngfa.experiments.internal.tasks;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ngfa.core.Dataset;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;

/** Fits all samples once, for the metrics that describe a fit. */
public final class FitTask extends NamedTask {
    public FitTask() {
        super("fit", List.of(), Set.of());
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        return trial -> {
            Dataset all = trial.data().dataset();
            trial.fit(trial.preprocessor(all).apply(all));
        };
    }
}
