package org.ngfa.experiments.internal.study;

import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ngfa.baselines.Pca;
import org.ngfa.core.Method;
import org.ngfa.experiments.internal.plan.Registry;
import org.ngfa.experiments.internal.simulation.DesignedFactors;
import org.ngfa.experiments.internal.simulation.SetFactors;
import org.ngfa.experiments.internal.simulation.SparseFactors;
import org.ngfa.experiments.internal.tasks.CalibrationTask;
import org.ngfa.experiments.internal.tasks.FitTask;
import org.ngfa.experiments.internal.tasks.ImputationTask;
import org.ngfa.experiments.internal.tasks.LabelTask;
import org.ngfa.experiments.internal.tasks.OutcomeTask;
import org.ngfa.experiments.internal.tasks.PredictionTask;
import org.ngfa.experiments.internal.tasks.RankingTask;
import org.ngfa.experiments.internal.tasks.RecoveryTask;
import org.ngfa.experiments.internal.tasks.ReplicationTask;
import org.ngfa.experiments.internal.tasks.StandardMetrics;
import org.ngfa.experiments.internal.tasks.UnmeasuredTask;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.StudyPlugin;
import org.ngfa.experiments.plugin.Task;

/** Supplies the metrics, tasks and simulators that come with ngfa. */
public final class ExperimentsModule extends StudyPlugin {
    /** For an injector that is to make {@link Studies}. */
    public ExperimentsModule() {}

    @Override
    protected void configure() {
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<Metric<?>>() {});
        MapBinder.newMapBinder(binder(), String.class, Task.class);
        addSimulator(new SparseFactors());
    }

    /** Adds the built-in parts to those that are bound. A plug-in keeps a name that a later release also gives. */
    static Registry withBuiltIns(Registry bound) {
        List<Task> tasks = List.of(
                new FitTask(),
                new RecoveryTask(),
                new RankingTask(),
                new PredictionTask(),
                new UnmeasuredTask(),
                new ImputationTask(),
                new LabelTask(),
                new OutcomeTask(),
                new ReplicationTask(),
                new CalibrationTask());
        return new Registry(
                merged(List.of(new Pca()), Method::name, bound.methods()),
                bound.parts(),
                merged(StandardMetrics.all(), Metric::name, bound.metrics()),
                merged(tasks, Task::name, bound.tasks()),
                merged(List.of(new DesignedFactors(), new SetFactors()), Simulator::name, bound.simulators()),
                bound.contributions());
    }

    private static <T> Map<String, T> merged(List<T> builtIn, Function<T, String> name, Map<String, T> bound) {
        Map<String, T> all = new LinkedHashMap<>();
        builtIn.forEach(part -> all.put(name.apply(part), part));
        all.putAll(bound);
        return all;
    }
}
