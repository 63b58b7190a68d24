package org.ngfa.experiments.plugin;

import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import org.ngfa.core.internal.origin.Contribution;
import org.ngfa.core.plugin.Plugin;

/**
 * The base class of a plug-in that adds metrics, tasks or simulators to studies. It can also add all that any plug-in
 * can. Each name may be added only once.
 */
public abstract class StudyPlugin extends Plugin {
    /** For subclasses. */
    protected StudyPlugin() {}

    /** Lets configs list this metric. */
    protected final void addMetric(Metric<?> metric) {
        note(Contribution.Kind.METRIC, metric.name());
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<Metric<?>>() {})
                .addBinding(metric.name())
                .toInstance(metric);
    }

    /** Lets configs choose this task. */
    protected final void addTask(Task task) {
        note(Contribution.Kind.TASK, task.name());
        MapBinder.newMapBinder(binder(), String.class, Task.class)
                .addBinding(task.name())
                .toInstance(task);
    }

    /** Lets configs choose this simulator. */
    protected final void addSimulator(Simulator simulator) {
        note(Contribution.Kind.SIMULATOR, simulator.name());
        MapBinder.newMapBinder(binder(), String.class, Simulator.class)
                .addBinding(simulator.name())
                .toInstance(simulator);
    }

    private void note(Contribution.Kind kind, String name) {
        Multibinder.newSetBinder(binder(), Contribution.class)
                .permitDuplicates()
                .addBinding()
                .toInstance(new Contribution(kind, name, getClass()));
    }
}
