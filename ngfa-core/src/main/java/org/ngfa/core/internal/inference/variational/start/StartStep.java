package org.ngfa.core.internal.inference.variational.start;

import java.util.random.RandomGenerator;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.recipe.Start;

/** The step of a recipe that gives each restart of a variational fit its first posterior. */
@FunctionalInterface
public interface StartStep {
    /** The first posterior of a restart, which is counted from 0. */
    VariationalState of(VariationalProblem problem, int restart, RandomGenerator random);

    /** Whether the first restart uses its random numbers only as the probes of decompositions. */
    default boolean dependsOnDataAlone() {
        return false;
    }

    /** A start from the scores that a researcher's start gives. */
    static StartStep of(Start start) {
        return (problem, restart, random) -> SpectralStart.DEFAULT.at(
                problem, start.scores(problem.data(), problem.model().truncation(), random), random);
    }
}
