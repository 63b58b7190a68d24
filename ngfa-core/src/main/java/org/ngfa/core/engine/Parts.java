package org.ngfa.core.engine;

import java.util.List;
import org.ngfa.core.internal.prior.BuiltInPriors;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.prior.PriorType;

/** The parts of the model that an engine's settings can choose by name. Immutable. */
public final class Parts {
    private final Priors priors;
    private final List<PriorType<LoadingPrior>> loadings;
    private final List<PriorType<ScorePrior>> scores;

    private Parts(Priors priors, List<PriorType<LoadingPrior>> loadings, List<PriorType<ScorePrior>> scores) {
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
        return new Parts(priors, BuiltInPriors.loadings(), BuiltInPriors.scores());
    }

    /** These parts and another prior on the loadings. */
    public Parts withLoadings(PriorType<LoadingPrior> type) {
        return new Parts(priors, Priors.append(loadings, type), scores);
    }

    /** These parts and another prior on the scores. */
    public Parts withScores(PriorType<ScorePrior> type) {
        return new Parts(priors, loadings, Priors.append(scores, type));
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
}
