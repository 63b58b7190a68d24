package org.ngfa.core.internal.gibbs;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.numerics.Draws;

/** The first pass of a step: given the scores, draws every loading and offset, and the features' noise. */
record LoadingMove(Target target) implements Move {
    @Override
    public void apply(State state, RandomGenerator random) {
        ModelSpec model = target.model();
        int[] columns = IntStream.range(0, state.width()).toArray();
        Operand.Wanted wanted = model.noiseByFeature() ? Operand.Wanted.SQUARES : Operand.Wanted.GRAM;
        List<Operand> operands = new ArrayList<>();
        List<FeatureScan> scans = new ArrayList<>();
        for (int m = 0; m < state.views.size(); m++) {
            operands.add(new Operand(state.scores, null, state.width(), columns, state.views.get(m).bySample, wanted));
            scans.add(new FeatureScan(target, state, m, Draws.stream(random.nextLong())));
        }
        target.products().forFeatures(operands, strip -> {
            scans.get(strip.view()).accept(strip);
            return strip.view();
        });
        state.views.forEach(ViewState::findSupport);
    }
}
