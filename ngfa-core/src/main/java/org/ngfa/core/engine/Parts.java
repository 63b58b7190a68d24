package org.ngfa.core.engine;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.internal.model.standard.BuiltInLikelihoods;
import org.ngfa.core.internal.model.standard.BuiltInPriors;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;

/**
 * A catalogue of the priors, likelihoods, starts and moves that a method's settings can choose by name. To use one of
 * your own without a plug-in, add it to {@link #builtIn} and give the result to a method such as {@link Cvi}.
 * Immutable.
 */
public final class Parts {
    private final Priors priors;
    private final List<PriorType<LoadingPrior>> loadings;
    private final List<PriorType<ScorePrior>> scores;

    private final List<PriorType<EntryLikelihood>> likelihoods;
    private final List<Start> starts;
    private final List<Move> moves;

    private Parts(
            Priors priors,
            List<PriorType<LoadingPrior>> loadings,
            List<PriorType<ScorePrior>> scores,
            List<PriorType<EntryLikelihood>> likelihoods,
            List<Start> starts,
            List<Move> moves) {
        this.starts = starts;
        this.moves = moves;
        this.likelihoods = likelihoods;
        this.priors = priors;
        this.loadings = loadings;
        this.scores = scores;
    }

    /** The parts that ngfa ships. */
    public static Parts builtIn() {
        return of(Priors.builtIn());
    }

    /** These priors on inclusion, slab and noise, and the other parts that ngfa ships. */
    public static Parts of(Priors priors) {
        return new Parts(
                priors,
                BuiltInPriors.loadings(),
                BuiltInPriors.scores(),
                BuiltInLikelihoods.all(),
                List.of(),
                List.of());
    }

    /** These parts and another prior on the loadings. */
    public Parts withLoadings(PriorType<LoadingPrior> type) {
        return new Parts(
                priors,
                Priors.append(withoutLater(loadings, BuiltInPriors.laterLoadings(), type), type),
                scores,
                likelihoods,
                starts,
                moves);
    }

    /** These parts and another prior on the scores. */
    public Parts withScores(PriorType<ScorePrior> type) {
        return new Parts(priors, loadings, Priors.append(scores, type), likelihoods, starts, moves);
    }

    /** These parts and another likelihood. */
    public Parts withLikelihood(PriorType<EntryLikelihood> type) {
        if (List.of(LikelihoodChoice.GAUSSIAN, LikelihoodChoice.AUTO)
                .contains(type.name().toLowerCase(Locale.ROOT))) {
            throw new IllegalArgumentException("A likelihood cannot be named '" + type.name() + "'.");
        }
        return new Parts(
                priors,
                loadings,
                scores,
                Priors.append(withoutLater(likelihoods, BuiltInLikelihoods.later(), type), type),
                starts,
                moves);
    }

    /** These parts and another value of the setting {@code start}, for every {@link Recipe}. */
    public Parts withStart(Start start) {
        return new Parts(
                priors,
                loadings,
                scores,
                likelihoods,
                Stream.concat(starts.stream(), Stream.of(start)).toList(),
                moves);
    }

    /** These parts and another move, which every {@link Recipe} makes if its setting <code>moves</code> names it. */
    public Parts withMove(Move move) {
        return new Parts(
                priors,
                loadings,
                scores,
                likelihoods,
                starts,
                Stream.concat(moves.stream(), Stream.of(move)).toList());
    }

    /** The values of the setting {@code likelihood}, besides {@code gaussian} and {@code auto}. */
    public List<PriorType<EntryLikelihood>> likelihoods() {
        return likelihoods;
    }

    /** Those likelihoods of a model's views that are among these parts, by name, under the settings of its fit. */
    public Map<String, EntryLikelihood> likelihoodsOf(FittedModel model) {
        Set<String> used = model.views().stream()
                .map(view -> model.likelihood(view.name()))
                .collect(Collectors.toSet());
        return likelihoods.stream()
                .filter(type -> used.contains(type.name()))
                .collect(Collectors.toMap(
                        PriorType::name,
                        type -> type.factory().apply(model.provenance().settings())));
    }

    /** The values of the settings {@code inclusion}, {@code slab} and {@code noise}. */
    public Priors priors() {
        return priors;
    }

    /** The values of the setting {@code loadings}. */
    public List<PriorType<LoadingPrior>> loadings() {
        return loadings;
    }

    /** The values of the setting {@code scores}. */
    public List<PriorType<ScorePrior>> scores() {
        return scores;
    }

    List<Start> starts() {
        return starts;
    }

    List<Move> moves() {
        return moves;
    }

    /** A plug-in may have taken a name before ngfa shipped a part of that name, and then keeps it. */
    private static <P> List<PriorType<P>> withoutLater(
            List<PriorType<P>> types, List<PriorType<P>> later, PriorType<P> added) {
        return types.stream()
                .filter(type -> !(later.contains(type) && type.name().equalsIgnoreCase(added.name())))
                .toList();
    }
}
