package org.ngfa.experiments.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.prior.PriorType;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.Task;

/** All that a config can choose by name. */
public record Registry(
        Map<String, Method> methods,
        Priors priors,
        Map<String, Metric<?>> metrics,
        Map<String, Task> tasks,
        Map<String, Simulator> simulators) {
    /** The keys of a method's own settings, and those of its analysis and of every prior that it can choose. */
    List<String> keysOf(Method method) {
        List<String> own =
                new Analysis(method).settings().stream().map(Setting::key).toList();
        List<PriorType<?>> choosable = new ArrayList<>();
        if (own.contains("inclusion")) {
            choosable.addAll(priors.inclusion());
        }
        if (own.contains("slab")) {
            choosable.addAll(priors.slab());
        }
        if (own.contains("noise")) {
            choosable.addAll(priors.noise());
        }
        Stream<String> ofPriors =
                choosable.stream().flatMap(prior -> prior.settings().stream()).map(Setting::key);
        return Stream.concat(own.stream(), ofPriors).distinct().toList();
    }

    /** The keys that at least one method has. */
    Set<String> settingKeys() {
        return methods.values().stream()
                .flatMap(method -> keysOf(method).stream())
                .collect(Collectors.toSet());
    }

    /** The rivals that tasks compute without a factor model. */
    Set<String> references() {
        return tasks.values().stream()
                .flatMap(task -> task.references().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
