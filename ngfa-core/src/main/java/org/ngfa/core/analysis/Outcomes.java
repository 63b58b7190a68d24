package org.ngfa.core.analysis;

import java.util.Map;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Preparation;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.outcome.OutcomeInputs;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Predicts an outcome, such as a diagnosis or a survival time, for new samples. The model must come from an
 * {@link Analysis} whose setting {@code outcome} named a column of the metadata.
 */
public final class Outcomes {
    private Outcomes() {}

    /** As {@link #predict(FittedModel, Dataset, Map)}, for a model without likelihoods from plug-ins. */
    public static View predict(FittedModel model, Dataset data) {
        return predict(model, data, Map.of());
    }

    /**
     * A row for each sample, from whatever views it has. A label has a column of probabilities for each level, named as in
     * {@code diagnosis=ill}. A number has one column, and so has survival: the log of the hazard, relative to an average sample of the fit.
     *
     * @throws InputException if the model has no outcome, or cannot score these data
     */
    public static View predict(FittedModel model, Dataset data, Map<String, EntryLikelihood> likelihoods) {
        return LearnedOutcome.of(model)
                .orElseThrow(() -> new InputException("The model has no outcome. Fit it with the setting 'outcome'."))
                .predict(new OutcomeInputs(model, Preparation.of(model).apply(data), model.predict(data, likelihoods)));
    }
}
