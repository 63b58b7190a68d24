package org.ngfa.core.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.internal.analysis.calibration.Congruence;
import org.ngfa.core.internal.analysis.calibration.LoadingSpread;
import org.ngfa.core.internal.data.ordering.Rearrangement;

/** Gives each factor its {@link FactorTrust} and its loadings their spread, and puts the main factors first. */
record JudgingStage() implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Result result = laterStages.apply(task);
        List<List<Congruence.Partner>> partners = Congruence.partners(result.model(), result.refits());
        FittedModel model = result.refits().isEmpty() || result.model().factors() == 0
                ? result.model()
                : LoadingSpread.addedTo(result.model(), result.refits(), partners);
        List<FactorTrust> factors = FactorTrust.judged(model, Congruence.stabilities(model.factors(), partners));
        int[] order = IntStream.range(0, model.factors())
                .boxed()
                .sorted(Comparator.comparing(k -> factors.get(k).kind()))
                .mapToInt(Integer::intValue)
                .toArray();
        return result.with(FactorTrust.store(
                Rearrangement.factors(model, order),
                Arrays.stream(order).mapToObj(factors::get).toList(),
                result.refits().size()));
    }
}
