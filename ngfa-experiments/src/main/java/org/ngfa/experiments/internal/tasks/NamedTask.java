package org.ngfa.experiments.internal.tasks;

import java.util.List;
import java.util.Set;
import org.ngfa.experiments.plugin.Task;

/** What the tasks that come with ngfa declare about themselves. */
abstract class NamedTask implements Task {
    private final String name;
    private final List<String> keys;
    private final Set<Class<?>> evidence;
    private final Set<String> references;

    NamedTask(String name, List<String> keys, Set<Class<?>> evidence, String... references) {
        this.name = name;
        this.keys = keys;
        this.evidence = evidence;
        this.references = Set.of(references);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> keys() {
        return keys;
    }

    @Override
    public Set<Class<?>> evidence() {
        return evidence;
    }

    @Override
    public Set<String> references() {
        return references;
    }
}
