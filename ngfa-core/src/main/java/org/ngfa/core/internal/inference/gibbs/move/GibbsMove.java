package org.ngfa.core.internal.inference.gibbs.move;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ngfa.core.internal.model.binding.ModelOnData;

/** A random change of a chain's state that leaves the posterior unchanged. It keeps nothing between calls. */
@FunctionalInterface
public interface GibbsMove {
    void apply(ChainState state, RandomGenerator random);

    /** One step of the sampler, in two passes over the data. Scaling and shearing need the densities of the priors,
     * and so are made only for parts that declare themselves to be the paper's. */
    static GibbsMove step(ModelOnData model) {
        List<GibbsMove> moves = new ArrayList<>(List.of(
                new InclusionMove(model), new LoadingMove(model), new ScoreMove(model), new ParameterMove(model)));
        if (model.model().scores().isStandardNormal()
                && model.model().views().stream()
                        .allMatch(view -> view.loadings().isSpikeAndSlab())) {
            moves.add(new ScaleMove(model.model().slab()));
            moves.add(new ShearMove(model.model().slab(), model.fixed()));
        }
        return (state, random) -> moves.forEach(move -> move.apply(state, random));
    }
}
