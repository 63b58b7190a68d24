package org.ngfa.experiments.plugin;

import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import org.ngfa.core.plugin.Plugin;

/** A plug-in that can also add metrics, tasks and simulators. Each name may be bound once. */
public abstract class StudyPlugin extends Plugin {
    /** For subclasses. */
    protected StudyPlugin() {}

    /** Lets configs list this metric. */
    protected final void addMetric(Metric<?> metric) {
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<Metric<?>>() {})
                .addBinding(metric.name())
                .toInstance(metric);
    }

    /** Lets configs choose this task. */
    protected final void addTask(Task task) {
        MapBinder.newMapBinder(binder(), String.class, Task.class)
                .addBinding(task.name())
                .toInstance(task);
    }

    /** Lets configs choose this simulator. */
    protected final void addSimulator(Simulator simulator) {
        MapBinder.newMapBinder(binder(), String.class, Simulator.class)
                .addBinding(simulator.name())
                .toInstance(simulator);
    }
}
