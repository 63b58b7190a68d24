package org.ngfa.experiments.internal.plan;

import java.util.Optional;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.experiments.internal.external.ExternalMethod;
import org.ngfa.experiments.internal.external.Program;

/**
 * One method on one data set, checked.
 *
 * @param label its name in tables
 * @param name the method, or the task's reference
 * @param method empty for a reference
 * @param settings all of them, defaults included
 * @param fillsMissing whether missing entries are set to their feature's mean before the fit
 */
public record MethodPlan(String label, String name, Optional<Method> method, Settings settings, boolean fillsMissing) {
    /** The program, if the method is an external one. */
    public Optional<Program> program() {
        return method.filter(ExternalMethod.class::isInstance).map(external -> ((ExternalMethod) external).program());
    }
}
