package org.ngfa.core.internal.inference.variational.search;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.ngfa.core.internal.inference.variational.ascent.Ascent;
import org.ngfa.core.internal.inference.variational.ascent.CoordinateAscent;
import org.ngfa.core.internal.inference.variational.ascent.Pruning;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/** One round of the {@link Search}: moves are tried in turn, each for a few sweeps, until one raises the ELBO. */
public final class FactorSearch {
    private final Search search;
    private final VariationalProblem problem;
    private final CoordinateAscent climber;
    private final VariationalState base;
    private final double toBeat;
    private final int budget;
    private int sweeps;
    private boolean cutShort;

    /**
     * A round on the posterior {@code base}. A trial must beat the ELBO {@code toBeat}, and all trials together may
     * take {@code budget} sweeps.
     */
    public FactorSearch(
            Search search,
            VariationalProblem problem,
            CoordinateAscent climber,
            VariationalState base,
            double toBeat,
            int budget) {
        this.search = search;
        this.problem = problem;
        this.climber = climber;
        this.base = base;
        this.toBeat = toBeat;
        this.budget = budget;
    }

    /**
     * The end of a round.
     *
     * @param better where the move that raised the ELBO led, if one did
     * @param sweeps those of all its trials
     * @param cutShort whether it ran out of sweeps
     */
    public record Outcome(
            Optional<Ascent> better, SearchStage stage, SearchTally tally, int sweeps, boolean cutShort) {}

    /** Tries the kinds of move in turn while they are {@code due}. Moves are proposed only when their turn comes. */
    public Outcome improve(SearchStage first, SearchTally before, Predicate<SearchStage> due, RandomGenerator random) {
        SearchRound round = new SearchRound(problem, base, climber.pruning(), random);
        SearchTally tally = before;
        SearchStage stage = first;
        for (;
                !search.isOver(stage) && due.test(stage) && !cutShort;
                stage = stage.failed(search.moves().size())) {
            Iterator<Supplier<TrialStart>> proposals = search.moves()
                    .get(search.turn(stage))
                    .proposals()
                    .apply(round)
                    .iterator();
            while (proposals.hasNext() && !cutShort) {
                int spent = sweeps;
                Optional<Ascent> better = attempt(proposals.next().get());
                tally = tally.with(
                        search.turn(stage),
                        better.stream()
                                .mapToDouble(ascent -> ascent.elbo() - toBeat)
                                .findAny(),
                        sweeps - spent);
                if (better.isPresent()) {
                    return new Outcome(better, stage.succeeded(), tally, sweeps, false);
                }
            }
        }
        return new Outcome(Optional.empty(), stage, tally, sweeps, cutShort);
    }

    /**
     * The gain that a trial's sweeps might have brought without the move, which the trial must exceed. If it has as
     * many factors and pairs as before, it may have come back to its start, and must gain more than a quiet sweep in
     * any case.
     */
    private double drift(VariationalState now, int sweepsTaken) {
        double drift = Math.min(sweepsTaken * climber.tolerance(), search.mostDrift());
        boolean alike = now.factors() == base.factors() && now.pairs() == base.pairs();
        return alike ? Math.max(drift, climber.tolerance()) : drift;
    }

    /** The trial of a move: sweeps from its start until it is ahead, or has no hope left. Empty if it fails. */
    private Optional<Ascent> attempt(TrialStart move) {
        Ascent ascent = Ascent.from(Orientation.of(problem, move.start()));
        for (int step = 1; step <= search.mostTrialSweeps() && !climber.hasSettled(ascent); step++) {
            if (sweeps == budget) {
                cutShort = true;
                break;
            }
            double before = ascent.elbo();
            ascent = climber.step(ascent);
            sweeps++;
            VariationalState now = ascent.posterior();
            if (move.isUndone(base, now, step)) {
                break;
            }
            double deficit = toBeat + search.margin() + drift(now, step) - now.elbo();
            boolean judged = now.youngest() > Pruning.GRACE || climber.hasSettled(ascent);
            if (judged && deficit < 0) {
                return Optional.of(ascent);
            }
            double hope = (now.elbo() - before) * Math.min(search.horizon(), search.mostTrialSweeps() - step);
            if (judged && step > 1 && ascent.streak() > 0 && hope < deficit) {
                break;
            }
        }
        return Optional.empty();
    }
}
