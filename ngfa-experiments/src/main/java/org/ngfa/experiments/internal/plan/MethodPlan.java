package org.ngfa.experiments.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.external.Program;

/**
 * One method on one data set, checked.
 *
 * @param label its name in tables
 * @param name the method, or the task's reference
 * @param method empty for a reference
 * @param settings all of them, defaults included; of a tuned method, those that its candidates share
 * @param gridKeys the settings that the config gives a list of values for
 * @param fillsMissing whether missing entries are set to their feature's mean before the fit
 * @param program what an external method runs
 */
public record MethodPlan(
        String label,
        String name,
        Optional<Method> method,
        Settings settings,
        List<String> gridKeys,
        boolean fillsMissing,
        Optional<Program> program) {
    /** The method, if it chooses among the points of its grid. */
    public Optional<TunedMethod> tuned() {
        return method.filter(TunedMethod.class::isInstance).map(TunedMethod.class::cast);
    }

    /** The settings of every fit that it may make. */
    public List<Settings> possibleSettings() {
        return tuned().map(tuning -> tuning.candidates().stream()
                        .map(TunedMethod.Candidate::settings)
                        .toList())
                .orElse(List.of(settings));
    }

    /** This plan with one setting changed. */
    public MethodPlan with(String key, Object value) {
        return new MethodPlan(label, name, method, settings.with(key, value), gridKeys, fillsMissing, program);
    }

    /** Changes with anything in the config that could change a fit. */
    public String fingerprint() {
        return Digests.of(
                label,
                name,
                new TreeMap<>(settings.asMap()),
                tuned().map(TunedMethod::fingerprint),
                fillsMissing,
                program.map(Program::fingerprint));
    }
}
