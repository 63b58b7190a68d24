package org.ngfa.experiments.internal.study;

import java.util.List;
import org.ngfa.experiments.internal.simulation.SparseFactors;
import org.ngfa.experiments.internal.tasks.CalibrationTask;
import org.ngfa.experiments.internal.tasks.FitTask;
import org.ngfa.experiments.internal.tasks.LabelTask;
import org.ngfa.experiments.internal.tasks.PredictionTask;
import org.ngfa.experiments.internal.tasks.RankingTask;
import org.ngfa.experiments.internal.tasks.RecoveryTask;
import org.ngfa.experiments.internal.tasks.ReplicationTask;
import org.ngfa.experiments.internal.tasks.StandardMetrics;
import org.ngfa.experiments.plugin.StudyPlugin;

/** Binds the metrics, tasks and simulators that come with ngfa. */
public final class ExperimentsModule extends StudyPlugin {
    /** For an injector that is to make {@link Studies}. */
    public ExperimentsModule() {}

    @Override
    protected void configure() {
        StandardMetrics.all().forEach(this::addMetric);
        List.of(
                        new FitTask(),
                        new RecoveryTask(),
                        new RankingTask(),
                        new PredictionTask(),
                        new LabelTask(),
                        new ReplicationTask(),
                        new CalibrationTask())
                .forEach(this::addTask);
        addSimulator(new SparseFactors());
    }
}
