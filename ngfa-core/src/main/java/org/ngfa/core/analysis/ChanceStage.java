package org.ngfa.core.analysis;

import java.util.List;
import java.util.function.Function;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;

/** Takes the factors away if they are all {@linkplain ChanceFactors such as chance gives}. A method that cannot do without keeps them. */
record ChanceStage(boolean tests) implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        Result result = laterStages.apply(task);
        FittedModel fitted = result.model();
        if (!tests || task.site().keepsEntries() || !new ChanceFactors(task.data(), fitted).areAll()) {
            return result;
        }
        FitContext fromNone = FitContext.defaults()
                .withThreads(task.context().threads())
                .withStart(Matrix.generate(task.data().samples().size(), 0, (n, k) -> 0));
        FittedModel model = task.method()
                .abilities(task.settings())
                .keepingItsStart()
                .map(settings ->
                        task.method().fit(task.data(), settings, fromNone).withProvenance(fitted.provenance()))
                .orElse(fitted);
        return new Result(
                model.withWarnings(List.of(ChanceFactors.WARNING)),
                result.refits(),
                result.screened(),
                model.factors() == 0);
    }
}
