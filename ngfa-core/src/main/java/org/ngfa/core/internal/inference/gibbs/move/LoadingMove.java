package org.ngfa.core.internal.inference.gibbs.move;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.numerics.Draws;

/** The first pass of a step: given the scores, draws every loading and offset, and the features' noise. */
record LoadingMove(ModelOnData model) implements GibbsMove {
    @Override
    public void apply(ChainState state, RandomGenerator random) {

        List<Operand> operands = new ArrayList<>();
        List<FeatureScan> scans = new ArrayList<>();
        for (int m = 0; m < state.views.size(); m++) {
            operands.add(new ViewWeights(model, state, m).forFeatures(random));
            scans.add(new FeatureScan(model, state, m, Draws.stream(random.nextLong())));
        }
        model.data().forFeatures(operands, strip -> {
            scans.get(strip.view()).accept(strip);
            return strip.view();
        });
        state.views.forEach(ViewState::findSupport);
    }
}
