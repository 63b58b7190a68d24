package org.ngfa.core.internal.variational.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.ngfa.core.internal.variational.sweep.Ascent;
import org.ngfa.core.internal.variational.sweep.CoordinateAscent;
import org.ngfa.core.internal.variational.sweep.Pruning;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;

/** One round of the search over factors: moves are tried in turn, each for a few sweeps, until one raises the bound. */
public final class FactorSearch {
    private static final int MOST_TRIAL_SWEEPS = 40;

    /** A trial is given up once its last gain, kept up for this many sweeps, would not make good its deficit. */
    private static final int HORIZON = 10;

    /** A gain below this many nats, and what the same sweeps might have brought anyway, is not worth a move. */
    private static final double MARGIN = 0.1;

    /** That allowance is capped, or a narrow view's gain would be lost in the tolerance of a wide one. */
    private static final double MOST_DRIFT = 5;

    private final VariationalProblem problem;
    private final CoordinateAscent climber;
    private final VariationalState base;
    private final double toBeat;
    private final int budget;
    private int sweeps;
    private boolean cutShort;

    /** A move must beat {@code toBeat}, and all trials together may take {@code budget} sweeps. */
    public FactorSearch(
            VariationalProblem problem, CoordinateAscent climber, VariationalState base, double toBeat, int budget) {
        this.problem = problem;
        this.climber = climber;
        this.base = base;
        this.toBeat = toBeat;
        this.budget = budget;
    }

    /** The move that raised the bound, if any, and the stage after the round. */
    public record Outcome(Optional<Ascent> better, SearchStage stage) {}

    /** Tries the kinds of move in turn while they are {@code due}. Moves are proposed only when their turn comes. */
    public Outcome improve(SearchStage first, Predicate<SearchStage> due, RandomGenerator random) {
        Additions additions = new Additions(problem, base, random);
        SearchStage stage = first;
        for (; !stage.isOver() && due.test(stage) && !cutShort; stage = stage.failed()) {
            Optional<Ascent> better = firstSuccess(moves(stage.kind(), additions, random));
            if (better.isPresent()) {
                return new Outcome(better, stage.succeeded());
            }
        }
        return new Outcome(Optional.empty(), stage);
    }

    private List<Supplier<SearchMove>> moves(SearchStage.Kind kind, Additions additions, RandomGenerator random) {
        return switch (kind) {
            case FROM_EACH_VIEW -> additions.fromEachView();
            case FROM_EACH_WEIGHTED_VIEW -> additions.fromEachWeightedView();
            case FROM_ALL_VIEWS -> additions.fromAllViews();
            case FROM_SEEDS -> new SeededAdditions(problem, base).moves(random);
            case FURTHER_VIEWS -> additions.furtherViews();
            case MERGE -> deletions().merges();
            case DELETE -> deletions().ofTheWeakest();
            case UNMIX -> new Unmixings(problem, base, new FactorPairs(base)).moves();
            case SPLIT -> new Splits(problem, base).moves();
        };
    }

    private Deletions deletions() {
        return new Deletions(
                problem, base, new FactorPairs(base), climber.pruning().worths(base));
    }

    private Optional<Ascent> firstSuccess(List<Supplier<SearchMove>> moves) {
        for (Supplier<SearchMove> move : moves) {
            Optional<Ascent> result = attempt(move.get());
            if (result.isPresent() || cutShort) {
                return result;
            }
        }
        return Optional.empty();
    }

    public int sweeps() {
        return sweeps;
    }

    public boolean wasCutShort() {
        return cutShort;
    }

    /** A move that changes no count may have come back to its start, so it must gain more than a quiet sweep. */
    private double drift(VariationalState now, int sweepsTaken) {
        double drift = Math.min(sweepsTaken * climber.tolerance(), MOST_DRIFT);
        boolean alike = now.factors() == base.factors() && now.pairs() == base.pairs();
        return alike ? Math.max(drift, climber.tolerance()) : drift;
    }

    private Optional<Ascent> attempt(SearchMove move) {
        Ascent ascent = Ascent.from(Orientation.of(problem, move.start()));
        for (int step = 1; step <= MOST_TRIAL_SWEEPS && !ascent.hasSettled(); step++) {
            if (sweeps == budget) {
                cutShort = true;
                break;
            }
            double before = ascent.bound();
            ascent = climber.step(ascent);
            sweeps++;
            VariationalState now = ascent.posterior();
            if (move.isUndone(base, now, step)) {
                break;
            }
            double deficit = toBeat + MARGIN + drift(now, step) - now.bound();
            boolean judged = now.youngest() > Pruning.GRACE || ascent.hasSettled();
            if (judged && deficit < 0) {
                return Optional.of(ascent);
            }
            double gain = now.bound() - before;
            if (judged
                    && step > 1
                    && ascent.run() > 0
                    && gain * Math.min(HORIZON, MOST_TRIAL_SWEEPS - step) < deficit) {
                break;
            }
        }
        return Optional.empty();
    }
}
