package org.ngfa.core.internal.variational;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.numerics.Draws;

/** A whole variational fit: for each restart a start, then sweeps and rounds of search in turn until neither helps. */
public final class VariationalFit {
    private final Problem problem;
    private final Schedule schedule;
    private final FitContext context;
    private final Climber climber;

    /** Nothing is computed until {@link #run}. */
    public VariationalFit(Problem problem, Schedule schedule, FitContext context) {
        this.problem = problem;
        this.schedule = schedule;
        this.context = context;
        this.climber = new Climber(problem, schedule);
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
        Run winner = state.winner();
        return Answer.of(
                problem,
                winner.ascent().posterior(),
                diagnostics(winner, state.earlierSweeps() + state.current().sweeps()));
    }

    private Run start(int restart) {
        RandomGenerator random = Draws.stream(context.seed(), restart);
        return Run.from(
                schedule.spectralStart()
                        ? SpectralStart.of(problem, restart, random)
                        : RandomStart.of(problem, random));
    }

    private FitState finishRestart(FitState begun) {
        FitState state = begun;
        while (state.current().outcome() == Run.Outcome.RUNNING) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The fit was interrupted.");
            }
            Run run = advance(state.current(), state.restart());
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

    /** One sweep or, once the sweeps have settled, one round of search. */
    private Run advance(Run run, int restart) {
        Ascent ascent = run.ascent();
        int budget = schedule.maxIterations() - run.sweeps();
        if (!ascent.hasSettled()) {
            return budget == 0
                    ? run.ended(Run.Outcome.OUT_OF_SWEEPS, 0)
                    : run.advanced(climber.step(ascent), 1, run.record());
        }
        if (!schedule.search()) {
            return run.ended(Run.Outcome.CONVERGED, 0);
        }
        double record = Math.max(run.record(), ascent.bound());
        Search search = new Search(problem, climber, ascent.posterior(), record, budget);
        return search.improve(Draws.stream(context.seed(), restart, run.sweeps()))
                .map(better -> run.advanced(better, search.sweeps(), better.bound()))
                .orElseGet(() -> run.ended(
                        search.wasCutShort() ? Run.Outcome.OUT_OF_SWEEPS : Run.Outcome.CONVERGED, search.sweeps()));
    }

    private Diagnostics diagnostics(Run run, int sweeps) {
        boolean converged = run.outcome() == Run.Outcome.CONVERGED;
        List<String> warnings = new ArrayList<>();
        if (!converged) {
            warnings.add(Ceilings.iterations(schedule.maxIterations()));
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
