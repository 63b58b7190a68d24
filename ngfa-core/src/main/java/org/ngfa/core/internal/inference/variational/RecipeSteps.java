package org.ngfa.core.internal.inference.variational;

import java.util.Optional;
import org.ngfa.core.internal.inference.variational.ascent.Accelerator;
import org.ngfa.core.internal.inference.variational.ascent.StoppingRule;
import org.ngfa.core.internal.inference.variational.search.Search;
import org.ngfa.core.internal.inference.variational.start.StartStep;

/**
 * The steps of one variational fit.
 *
 * @param start where each restart begins
 * @param search how the set of factors is changed; without one, only empty factors are dropped
 * @param accelerator what speeds the sweeps up
 * @param stopping when they end
 * @param restarts how many fits to run, of which that with the best ELBO is kept
 */
public record RecipeSteps(
        StartStep start, Optional<Search> search, Accelerator accelerator, StoppingRule stopping, int restarts) {}
