package org.ngfa.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.ngfa.core.Attributes;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.variational.ascent.Ascent;
import org.ngfa.core.internal.inference.variational.ascent.CoordinateAscent;
import org.ngfa.core.internal.inference.variational.search.FactorSearch;
import org.ngfa.core.internal.inference.variational.search.Orientation;
import org.ngfa.core.internal.inference.variational.search.Search;
import org.ngfa.core.internal.inference.variational.search.SearchStage;
import org.ngfa.core.internal.inference.variational.search.SearchTally;
import org.ngfa.core.internal.inference.variational.start.SpectralStart;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.numerics.Draws;

/** A whole variational fit: for each restart a start, then sweeps and rounds of search in turn until neither helps. */
public final class VariationalFit {
    static final String STALLED = "The fit stalled before it converged: even its most cautious steps made it"
            + " worse, so the factors may be incomplete. Look for extreme values, or try another --likelihood or --restarts 3.";

    private final VariationalProblem problem;
    private final RecipeSteps recipe;
    private final FitContext context;
    private final CoordinateAscent climber;

    /** Nothing is computed until {@link #run}. */
    public VariationalFit(VariationalProblem problem, RecipeSteps recipe, FitContext context) {
        this.problem = problem;
        this.recipe = recipe;
        this.context = context;
        this.climber =
                new CoordinateAscent(problem, recipe.search().isPresent(), recipe.accelerator(), recipe.stopping());
    }

    /** Fits, from the context's checkpoint if it has one. */
    public Posterior run() {
        FitState state = context.checkpoints()
                .saved()
                .map(FitStateCodec::decode)
                .orElseGet(() -> new FitState(0, 0, start(0, SearchTally.NONE), Optional.empty()));
        state = finishRestart(state);
        while (state.restart() + 1 < recipe.restarts()) {
            int next = state.restart() + 1;
            int sweeps = state.earlierSweeps() + state.current().sweeps();
            state = finishRestart(
                    new FitState(next, sweeps, start(next, state.current().tally()), Optional.of(state.winner())));
        }
        Restart winner = state.winner();
        SearchTally tally = state.current().tally();
        return PosteriorExport.of(
                problem,
                winner.ascent().posterior(),
                diagnostics(winner, state.earlierSweeps() + state.current().sweeps()),
                recipe.search()
                        .map(search -> Attributes.NONE.with(SearchTally.ATTRIBUTE, tally.describe(search)))
                        .orElse(Attributes.NONE));
    }

    private Restart start(int restart, SearchTally tally) {
        RandomGenerator random = Draws.stream(context.seed(), restart);
        VariationalState first = context.start()
                .filter(scores -> restart == 0)
                .map(scores -> SpectralStart.DEFAULT.at(problem, scores, random))
                .orElseGet(() -> recipe.start().of(problem, restart, random));
        return Restart.from(Orientation.of(problem, first), tally);
    }

    private FitState finishRestart(FitState begun) {
        FitState state = begun;
        while (state.current().outcome() == Restart.Outcome.RUNNING) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The fit was interrupted.");
            }
            Restart run = advance(state.current(), state.restart());
            if (run.sweeps() > state.current().sweeps()) {
                VariationalState posterior = run.ascent().posterior();
                context.progress()
                        .accept(new TracePoint(
                                state.earlierSweeps() + run.sweeps(), posterior.elbo(), posterior.factors()));
            }
            FitState reached = state.with(run);
            context.checkpoints().offer(() -> FitStateCodec.encode(reached));
            state = reached;
        }
        return state;
    }

    /** One sweep or, once the sweeps have slowed or settled, one round of search. */
    private Restart advance(Restart run, int restart) {
        Ascent ascent = run.ascent();
        int budget = recipe.stopping().mostSweeps() - run.sweeps();
        double gain = run.lastGain() / climber.tolerance();
        Predicate<SearchStage> due = stage -> climber.hasSettled(ascent)
                || recipe.search().filter(search -> search.isDue(stage, gain)).isPresent();
        if (!due.test(run.stage())) {
            return budget == 0
                    ? run.ended(Restart.Outcome.OUT_OF_SWEEPS, 0)
                    : run.advanced(climber.step(ascent), 1, run.record());
        }
        if (recipe.search().isEmpty()) {
            return run.ended(Restart.Outcome.CONVERGED, 0);
        }
        Search search = recipe.search().get();
        FactorSearch.Outcome round = new FactorSearch(
                        search, problem, climber, ascent.posterior(), Math.max(run.record(), ascent.elbo()), budget)
                .improve(run.stage(), run.tally(), due, Draws.stream(context.seed(), restart, run.sweeps()));
        Restart searched = run.after(round);
        if (round.better().isPresent()) {
            return searched.advanced(
                    round.better().get(), round.sweeps(), round.better().get().elbo());
        }
        if (round.cutShort()) {
            return searched.ended(Restart.Outcome.OUT_OF_SWEEPS, round.sweeps());
        }
        return search.isOver(round.stage())
                ? searched.ended(Restart.Outcome.CONVERGED, round.sweeps())
                : searched.having(round.sweeps());
    }

    private Diagnostics diagnostics(Restart run, int sweeps) {
        boolean ended = run.outcome() == Restart.Outcome.CONVERGED;
        boolean converged = ended && !recipe.stopping().hasStalled(run.ascent());
        List<String> warnings = new ArrayList<>();
        if (!converged) {
            warnings.add(ended ? STALLED : Ceilings.iterations(recipe.stopping().mostSweeps()));
        }
        if (run.ascent().posterior().factors() == problem.model().truncation()) {
            warnings.add(Ceilings.factors(problem.model().truncation(), problem.data()));
        }
        return new Diagnostics(
                converged,
                sweeps,
                run.ascent().elbo(),
                run.trace(),
                problem.data().kernel(),
                Map.of(),
                warnings);
    }
}
