package org.ngfa.core.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.ordering.Rearrangement;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.inference.fit.FitSite;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.internal.model.design.SubjectColumn;

/**
 * One stage of an {@link Analysis}. It may change what is to be fitted, has the later stages fit that, and may change their
 * result. So each stage undoes its own changes, and the last of them is the method's fit.
 */
@FunctionalInterface
interface Stage {
    Result run(Task task, Function<Task, Result> laterStages);

    /**
     * What is to be fitted.
     *
     * @param settings the method's own, resolved
     * @param subjects the subjects, if samples repeat them
     */
    record Task(Method method, Dataset data, Settings settings, FitContext context, Optional<SubjectColumn> subjects) {
        FitSite site() {
            return FitSite.of(method);
        }

        /** The same task on the data rearranged or reduced. A start keeps the rows of their samples. */
        Task on(Dataset other) {
            FitContext moved = context.start()
                    .map(start -> context.withStart(
                            Rearrangement.rows(start, NameMatch.places(other.samples(), data.samples()), 0)))
                    .orElse(context);
            return new Task(method, other, settings, moved, subjects);
        }

        /** The same task with another place for its checkpoints. */
        Task keeping(Checkpoints checkpoints) {
            return new Task(method, data, settings, context.withCheckpoints(checkpoints), subjects);
        }

        /** A plug-in's method may have a setting of the same key, with values of its own. */
        boolean isGaussian(View view) {
            try {
                return LikelihoodChoice.of(settings, view).equals(LikelihoodChoice.GAUSSIAN);
            } catch (InputException foreign) {
                return false;
            }
        }
    }

    /**
     * What has been fitted.
     *
     * @param refits fits to some of the samples
     * @param screened the data that were fitted, if screening has changed a value
     * @param foundNothing whether the factors were all by chance and are gone, so that there is nothing to refit
     */
    record Result(FittedModel model, List<FittedModel> refits, Optional<Dataset> screened, boolean foundNothing) {
        Result with(FittedModel changed) {
            return new Result(changed, refits, screened, foundNothing);
        }
    }
}
