package org.ngfa.core.internal.inference.variational.search;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.recipe.Move;

/** The built-in moves, and the way from a researcher's move to a step of the search. */
public final class SearchSteps {
    /** The built-in kinds of move. Checkpoints rely on their order, so a new one goes last. */
    public static final List<SearchStep> STANDARD = List.of(
            new SearchStep("add", true, round -> round.additions.fromEachView()),
            new SearchStep("add-weighted", true, round -> round.additions.fromEachWeightedView()),
            new SearchStep("add-shared", true, round -> round.additions.fromAllViews()),
            new SearchStep(
                    "add-in-sets",
                    true,
                    round -> new SeededAdditions(SeededAdditions.Tuning.DEFAULT, round.problem, round.posterior)
                            .moves(round.random)),
            new SearchStep("extend", false, round -> round.additions.furtherViews()),
            new SearchStep("merge", false, round -> round.merges().moves()),
            new SearchStep(
                    "unmix",
                    false,
                    round -> new Unmixings(
                                    Unmixings.Tuning.DEFAULT,
                                    round.problem,
                                    round.posterior,
                                    new FactorLikeness(round.posterior))
                            .moves()),
            new SearchStep(
                    "split", false, round -> new Splits(Splits.Tuning.DEFAULT, round.problem, round.posterior).moves()),
            new SearchStep("reorder", false, round -> Reordering.of(round.problem, round.posterior)),
            new SearchStep("add-faint", false, round -> round.additions.fromTheBestFeatures()));

    private SearchSteps() {}

    /** A researcher's move as a step of the search. */
    public static SearchStep of(Move move) {
        return new SearchStep(
                move.name(),
                false,
                round -> move.propose(fit(round.problem, round.posterior), round.random).stream()
                        .map(proposal -> checked(move, proposal, round))
                        .filter(proposal -> round.posterior.factors()
                                        - proposal.removed().size()
                                        + proposal.added().size()
                                <= round.problem.model().truncation())
                        .<Supplier<TrialStart>>map(proposal -> () -> start(proposal, round))
                        .toList());
    }

    private static Move.Fit fit(VariationalProblem problem, VariationalState posterior) {
        int factors = posterior.factors();
        List<Matrix> loadings = posterior.loadings().stream()
                .map(view -> {
                    int[] columns =
                            IntStream.range(0, factors).map(view::columnOf).toArray();
                    return Matrix.generate(view.features(), factors, (d, k) -> view.mean(d, columns[k]));
                })
                .toList();
        return new Move.Fit(
                problem.data(), Matrix.generate(problem.samples(), factors, posterior.scores()::mean), loadings);
    }

    private static Move.Proposal checked(Move move, Move.Proposal proposal, SearchRound round) {
        if (proposal.removed().stream().anyMatch(k -> k < 0 || k >= round.posterior.factors())
                || proposal.added().stream()
                        .anyMatch(scores -> scores.size() != round.problem.samples()
                                || !scores.stream().allMatch(Double::isFinite))) {
            throw new InputException(
                    "Move '" + move.name() + "' may remove only factors from 0 to " + (round.posterior.factors() - 1)
                            + ", and each factor that it adds needs " + round.problem.samples() + " finite scores.");
        }
        return proposal;
    }

    private static TrialStart start(Move.Proposal proposal, SearchRound round) {
        VariationalState without = round.problem.reshape(
                round.posterior, (m, k) -> !proposal.removed().contains(k) && round.posterior.isOn(m, k));
        return new TrialStart(
                round.problem.add(
                        without, proposal.added().stream().map(Series::toArray).toList()),
                proposal.removed().isEmpty() ? TrialStart.Adds.PAIRS : TrialStart.Adds.NOTHING);
    }
}
