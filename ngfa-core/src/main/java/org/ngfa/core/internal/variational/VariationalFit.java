package org.ngfa.core.internal.variational;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.variational.search.FactorSearch;
import org.ngfa.core.internal.variational.search.Orientation;
import org.ngfa.core.internal.variational.search.SearchStage;
import org.ngfa.core.internal.variational.start.RandomStart;
import org.ngfa.core.internal.variational.start.SpectralStart;
import org.ngfa.core.internal.variational.sweep.Ascent;
import org.ngfa.core.internal.variational.sweep.CoordinateAscent;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;
import org.ngfa.core.numerics.Draws;

/** A whole variational fit: for each restart a start, then sweeps and rounds of search in turn until neither helps. */
public final class VariationalFit {
    private static final String STALLED = "The fit stalled before it converged: even its most cautious steps made it"
            + " worse, so the factors may be incomplete. Look for extreme values, or try another --likelihood or --restarts 3.";

    private final VariationalProblem problem;
    private final Schedule schedule;
    private final FitContext context;
    private final CoordinateAscent climber;

    /** Nothing is computed until {@link #run}. */
    public VariationalFit(VariationalProblem problem, Schedule schedule, FitContext context) {
        this.problem = problem;
        this.schedule = schedule;
        this.context = context;
        this.climber = new CoordinateAscent(problem, schedule.search(), schedule.extrapolate(), schedule.tolerance());
    }

    /** Fits, from the context's checkpoint if it has one. */
    public Posterior run() {
        FitState state = context.checkpoints()
                .saved()
                .map(FitStateCodec::decode)
                .orElseGet(() -> new FitState(0, 0, start(0), Optional.empty()));
        state = finishRestart(state);
        while (state.restart() + 1 < schedule.restarts()) {
            int next = state.restart() + 1;
            int sweeps = state.earlierSweeps() + state.current().sweeps();
            state = finishRestart(new FitState(next, sweeps, start(next), Optional.of(state.winner())));
        }
        Restart winner = state.winner();
        return PosteriorExport.of(
                problem,
                winner.ascent().posterior(),
                diagnostics(winner, state.earlierSweeps() + state.current().sweeps()));
    }

    private Restart start(int restart) {
        RandomGenerator random = Draws.stream(context.seed(), restart);
        if (restart == 0 && context.start().isPresent()) {
            return Restart.from(Orientation.of(
                    problem, SpectralStart.given(problem, context.start().get(), random)));
        }
        return Restart.from(Orientation.of(
                problem,
                schedule.spectralStart()
                        ? SpectralStart.of(problem, restart, random)
                        : RandomStart.of(problem, schedule.startPrecision(), random)));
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
                                state.earlierSweeps() + run.sweeps(), posterior.bound(), posterior.factors()));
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
        int budget = schedule.maxIterations() - run.sweeps();
        double gain = run.lastGain() / climber.tolerance();
        Predicate<SearchStage> due = stage -> ascent.hasSettled() || (schedule.search() && stage.isDueAt(gain));
        if (!due.test(run.stage())) {
            return budget == 0
                    ? run.ended(Restart.Outcome.OUT_OF_SWEEPS, 0)
                    : run.advanced(climber.step(ascent), 1, run.record());
        }
        if (!schedule.search()) {
            return run.ended(Restart.Outcome.CONVERGED, 0);
        }
        double record = Math.max(run.record(), ascent.bound());
        FactorSearch search = new FactorSearch(problem, climber, ascent.posterior(), record, budget);
        FactorSearch.Outcome outcome =
                search.improve(run.stage(), due, Draws.stream(context.seed(), restart, run.sweeps()));
        if (outcome.better().isPresent()) {
            Ascent better = outcome.better().get();
            return run.advanced(better, search.sweeps(), better.bound()).at(outcome.stage(), 0);
        }
        if (search.wasCutShort()) {
            return run.ended(Restart.Outcome.OUT_OF_SWEEPS, search.sweeps());
        }
        return outcome.stage().isOver()
                ? run.ended(Restart.Outcome.CONVERGED, search.sweeps())
                : run.at(outcome.stage(), search.sweeps());
    }

    private Diagnostics diagnostics(Restart run, int sweeps) {
        boolean ended = run.outcome() == Restart.Outcome.CONVERGED;
        boolean converged = ended && !run.ascent().hasStalled();
        List<String> warnings = new ArrayList<>();
        if (!converged) {
            warnings.add(ended ? STALLED : Ceilings.iterations(schedule.maxIterations()));
        }
        if (run.ascent().posterior().factors() == problem.model().truncation()) {
            warnings.add(Ceilings.factors(problem.model().truncation(), problem.data()));
        }
        return new Diagnostics(
                converged,
                sweeps,
                run.ascent().bound(),
                run.trace(),
                problem.data().kernel(),
                Map.of(),
                warnings);
    }
}
