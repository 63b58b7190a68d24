package org.ngfa.core.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.screening.ScreenedData;
import org.ngfa.core.internal.data.ordering.Rearrangement;
import org.ngfa.core.internal.model.binding.LaterSettings;
import org.ngfa.core.internal.model.design.CovariateDesign;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.numerics.special.IndexOrder;

/**
 * Keeps wild entries, outlying samples and near-copies from the fit, and then gives the model all features again and the effects
 * of the values as given.
 *
 * @param screens whether to look for any
 * @param byCovariates whether what the covariates explain is spared, as it was not in release 1.1.0
 */
record ScreeningStage(boolean screens, boolean byCovariates) implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        ScreenedData screened;
        try (Workers workers = new Workers(task.context().threads())) {
            screened = new ScreenedData(
                    task.data(),
                    view -> screens && !task.site().keepsEntries() && task.isGaussian(view),
                    covariates(task),
                    workers);
        }
        Result reduced =
                laterStages.apply(task.on(screened.reduced(task.method().acceptsMissingCells())));
        FittedModel whole = screened.withEffectsAsGiven(screened.restore(reduced.model()));
        return new Result(
                screened.recordIn(screened.hasCopies() ? byVariance(whole) : whole),
                reduced.refits().stream().map(screened::restore).toList(),
                screened.hasChangedValues() ? Optional.of(screened.cleaned()) : Optional.empty(),
                reduced.foundNothing());
    }

    /** Covariates that cannot be used are for the method to refuse. */
    private Matrix covariates(Task task) {
        Dataset data = task.data();
        try {
            List<String> names =
                    screens && byCovariates ? LaterSettings.get(task.settings(), CovariateDesign.SETTING) : List.of();
            return new CovariateDesign(names, data.samples(), data.annotations()).matrix();
        } catch (InputException refused) {
            return Matrix.of(new double[data.samples().size()][0]);
        }
    }

    /** The copies change the variance that each factor explains, and so perhaps their order. */
    private static FittedModel byVariance(FittedModel model) {
        return Rearrangement.factors(
                model,
                IndexOrder.by(
                        model.factors(),
                        k -> -model.views().stream()
                                .mapToDouble(view -> view.varianceExplained().get(k))
                                .sum()));
    }
}
