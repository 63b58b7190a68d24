package org.ngfa.core.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.calibration.LoadingSpread;
import org.ngfa.core.internal.analysis.consensus.Agreement;
import org.ngfa.core.internal.analysis.consensus.Families;
import org.ngfa.core.internal.analysis.consensus.Members;
import org.ngfa.core.internal.data.ordering.Rearrangement;
import org.ngfa.core.internal.numerics.algebra.Workers;

/** Gives each factor its {@link FactorTrust} and its family and the loadings their spread, and puts the main factors first. Those of a consensus are ordered by size and stability together. */
record JudgingStage() implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Result result = laterStages.apply(task);
        FittedModel fitted = result.model();
        Agreement agreement;
        try (Workers workers = new Workers(task.context().threads())) {
            agreement = new Agreement(fitted, result.refits(), Members.count(fitted) > 0, workers);
        }
        List<FactorTrust> factors = FactorTrust.judged(fitted, Series.generate(fitted.factors(), agreement::stability));
        FittedModel model = result.refits().isEmpty() || fitted.factors() == 0
                ? fitted
                : Families.addedTo(
                        LoadingSpread.addedTo(fitted, result.refits(), agreement.partners()),
                        agreement,
                        unsteady(fitted, factors));
        int[] order = IntStream.range(0, model.factors())
                .boxed()
                .sorted(Comparator.<Integer, FactorTrust.Kind>comparing(
                                k -> factors.get(k).kind())
                        .thenComparingDouble(
                                k -> Members.count(model) > 0 ? -expectedShare(model, k, factors.get(k)) : 0))
                .mapToInt(Integer::intValue)
                .toArray();
        return result.with(FactorTrust.store(
                Rearrangement.factors(model, order),
                Arrays.stream(order).mapToObj(factors::get).toList(),
                result.refits().size()));
    }

    /** The main factors that lack nothing but stability. */
    private static List<Integer> unsteady(FittedModel model, List<FactorTrust> factors) {
        return IntStream.range(0, factors.size())
                .filter(k -> factors.get(k).kind() == FactorTrust.Kind.MAIN
                        && factors.get(k).stability() < Agreement.STABLE)
                .filter(k ->
                        !FactorKinds.restsOnFewSamples(model.scores().mean().column(k)))
                .boxed()
                .toList();
    }

    /**
     * The variance explained, times about the chance that other samples show the factor too. By this order a factor that few members
     * find sinks. In halves of eleven real data sets, the share of factors that came back was close to the fourth power of their
     * stability.
     */
    private static double expectedShare(FittedModel model, int factor, FactorTrust trust) {
        return Math.pow(trust.stability(), 4)
                * model.views().stream()
                        .mapToDouble(view -> view.varianceExplained().get(factor))
                        .sum();
    }
}
