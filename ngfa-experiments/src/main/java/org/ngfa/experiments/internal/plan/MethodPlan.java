package org.ngfa.experiments.internal.plan;

import java.util.Optional;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.experiments.internal.external.Program;

/**
 * One method on one data set, checked.
 *
 * @param label its name in tables
 * @param name the method, or the task's reference
 * @param method empty for a reference
 * @param settings all of them, defaults included
 * @param fillsMissing whether missing entries are set to their feature's mean before the fit
 * @param program what an external method runs
 */
public record MethodPlan(
        String label,
        String name,
        Optional<Method> method,
        Settings settings,
        boolean fillsMissing,
        Optional<Program> program) {}
