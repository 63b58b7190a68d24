package org.ngfa.core.internal.inference.variational;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.variational.ascent.CoordinateAscent;
import org.ngfa.core.internal.inference.variational.ascent.Momentum;
import org.ngfa.core.internal.inference.variational.ascent.StoppingRule;
import org.ngfa.core.internal.inference.variational.search.SearchTally;
import org.ngfa.core.internal.inference.variational.start.HeldStart;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;

/**
 * Fits all but the loadings, which the context gives: the scores, the noise, the effects and what the priors learn. Its objective is
 * the ELBO without the loadings' prior.
 */
public final class HeldFit {
    /** The scores alone are a nearly quadratic problem, which as a rule settles in a tenth of this. */
    private static final StoppingRule STOPPING = StoppingRule.of(StoppingRule.USUAL_TOLERANCE, 500);

    /** Enough for a prior to learn its state of a factor, and too few for the factor to become another. */
    private static final int SWEEPS_FOR_THE_PRIORS = 10;

    private final Model model;
    private final PreparedData data;
    private final FitContext context;
    private final VariationalProblem problem;

    /** Nothing is computed until {@link #run}. */
    public HeldFit(Model model, PreparedData data, FitContext context) {
        int factors = context.loadings().get(0).loadings().mean().columns();
        this.model = model.withTruncation(Math.max(factors, model.truncation()));
        this.data = data;
        this.context = context;
        this.problem = problemOf(this.model.withViews(
                IntStream.range(0, model.views().size()).mapToObj(this::held).toList()));
    }

    public Posterior run() {
        CoordinateAscent climber = new CoordinateAscent(problem, false, Momentum.UNSHEARED, STOPPING);
        Restart run = Restart.from(HeldStart.of(problem, data, context.loadings(), context.start()), SearchTally.NONE);
        while (!climber.hasSettled(run.ascent()) && run.sweeps() < STOPPING.mostSweeps()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The fit was interrupted.");
            }
            run = run.advanced(climber.step(run.ascent()), 1, run.record());
            context.progress().accept(run.trace().get(run.sweeps() - 1));
        }
        boolean converged = climber.hasSettled(run.ascent()) && !STOPPING.hasStalled(run.ascent());
        Diagnostics diagnostics = new Diagnostics(
                converged,
                run.sweeps(),
                run.ascent().elbo(),
                run.trace(),
                data.kernel(),
                Map.of(),
                STOPPING.hasStalled(run.ascent()) ? List.of(VariationalFit.STALLED) : List.of());
        return PosteriorExport.of(
                problem, withStatesOfThePriors(run.ascent().posterior()), diagnostics, Attributes.NONE);
    }

    /** A view has inclusion probabilities if they were given. */
    private ViewModel held(int view) {
        ViewModel own = model.views().get(view);
        boolean sparse = context.loadings().stream()
                .anyMatch(given -> given.name().equals(data.views().get(view).name()) && given.inclusion() != null);
        return new ViewModel(
                own.likelihood(),
                new HeldLoadings(sparse ? LoadingPrior.Sparsity.OWN : LoadingPrior.Sparsity.NONE),
                own.logSizeFactors());
    }

    /**
     * A loading prior may learn something of each factor that the user is told, such as its gene set. A few ordinary sweeps find
     * that, and only the states are kept of them.
     */
    private VariationalState withStatesOfThePriors(VariationalState held) {
        VariationalProblem free = problemOf(model);
        VariationalState state = free.adopt(held);
        boolean plain = model.views().stream().allMatch(view -> view.loadings().isSpikeAndSlab());
        for (int sweep = 0; !plain && sweep < SWEEPS_FOR_THE_PRIORS; sweep++) {
            state = new Sweep(free).apply(state);
        }
        List<ViewLoadings> learned = state.loadings();
        return held.withLoadings(IntStream.range(0, learned.size())
                .mapToObj(m -> held.loadings()
                        .get(m)
                        .with(learned.get(m).pairs(), held.loadings().get(m).mean()))
                .toList());
    }

    private VariationalProblem problemOf(Model parts) {
        return VariationalProblem.of(parts, data, Collapsing.COLLAPSED, true);
    }
}
