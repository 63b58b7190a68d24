package org.ngfa.experiments.plugin;

import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import org.ngfa.core.internal.wiring.Contribution;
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
        new Contribution(Contribution.Kind.METRIC, metric.name(), getClass()).bind(binder());
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<Metric<?>>() {})
                .addBinding(metric.name())
                .toInstance(metric);
    }

    /** Lets configs choose this task. */
    protected final void addTask(Task task) {
        new Contribution(Contribution.Kind.TASK, task.name(), getClass()).bind(binder());
        MapBinder.newMapBinder(binder(), String.class, Task.class)
                .addBinding(task.name())
                .toInstance(task);
    }

    /** Lets configs choose this simulator. */
    protected final void addSimulator(Simulator simulator) {
        new Contribution(Contribution.Kind.SIMULATOR, simulator.name(), getClass()).bind(binder());
        MapBinder.newMapBinder(binder(), String.class, Simulator.class)
                .addBinding(simulator.name())
                .toInstance(simulator);
    }
}
