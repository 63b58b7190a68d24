package org.ngfa.core.internal.gibbs.move;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ngfa.core.internal.model.BoundModel;
import org.ngfa.core.internal.prior.GaussianSlab;
import org.ngfa.core.internal.prior.StandardScores;

/** A random change of a chain's state that leaves the posterior unchanged. It keeps nothing between calls. */
@FunctionalInterface
public interface GibbsMove {
    void apply(ChainState state, RandomGenerator random);

    /** One step of the sampler, in two passes over the data. Scaling and shearing hold only under the paper's priors. */
    static GibbsMove step(BoundModel bound) {
        List<GibbsMove> moves = new ArrayList<>(List.of(
                new InclusionMove(bound), new LoadingMove(bound), new ScoreMove(bound), new ParameterMove(bound)));
        if (bound.scores() instanceof StandardScores
                && bound.loadings().stream().allMatch(GaussianSlab.class::isInstance)) {
            moves.add(new ScaleMove(bound.model().slab()));
            moves.add(new ShearMove(bound.model().slab(), bound.fixed()));
        }
        return (state, random) -> moves.forEach(move -> move.apply(state, random));
    }
}
