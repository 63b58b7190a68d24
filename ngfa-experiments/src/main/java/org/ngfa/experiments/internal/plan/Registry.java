package org.ngfa.experiments.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.origin.Contribution;
import org.ngfa.core.prior.PriorType;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.Task;

/** All that a config can choose by name. */
public record Registry(
        Map<String, Method> methods,
        Parts parts,
        Map<String, Metric<?>> metrics,
        Map<String, Task> tasks,
        Map<String, Simulator> simulators,
        Set<Contribution> contributions) {
    /** The parts of the model, under the key of the setting that chooses among them. */
    public Map<String, List<? extends PriorType<?>>> partsBySetting() {
        return Map.of(
                "inclusion", parts.priors().inclusion(),
                "slab", parts.priors().slab(),
                "noise", parts.priors().noise(),
                "loadings", parts.loadings(),
                "scores", parts.scores(),
                "likelihood", parts.likelihoods());
    }

    /** The keys of a method's own settings, and those of its analysis and of every prior that it can choose. */
    List<String> keysOf(Method method) {
        List<String> own =
                new Analysis(method).settings().stream().map(Setting::key).toList();
        Stream<String> ofPriors = own.stream()
                .flatMap(key -> partsBySetting().getOrDefault(key, List.of()).stream())
                .flatMap(type -> type.settings().stream())
                .map(Setting::key);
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
