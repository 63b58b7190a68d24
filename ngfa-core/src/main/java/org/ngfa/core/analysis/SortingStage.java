package org.ngfa.core.analysis;

import java.util.function.Function;
import org.ngfa.core.internal.data.ordering.CanonicalOrder;

/** Fits views, features and samples in the order of their names, so that the order given changes no number. */
record SortingStage(boolean sorts) implements Stage {
    @Override
    public Result run(Task task, Function<Task, Result> laterStages) {
        CanonicalOrder order = new CanonicalOrder(task.data(), sorts);
        Result sorted = laterStages.apply(task.on(order.sorted()));
        return new Result(
                order.restore(sorted.model()),
                sorted.refits().stream().map(order::restoreSubset).toList(),
                sorted.screened().map(order::restore),
                sorted.foundNothing());
    }
}
