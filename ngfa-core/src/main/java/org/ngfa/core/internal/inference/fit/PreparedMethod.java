package org.ngfa.core.internal.inference.fit;

import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Settings;

/** A method that sees the data only through {@link Products}, so that they can just as well lie on a cluster. */
public interface PreparedMethod {
    /** Fits data that were prepared under the same settings. */
    FittedModel fitPrepared(PreparedData data, Settings settings, FitContext context);

    /** The likelihood of a name that {@code LikelihoodChoice} gave for these settings, under which a view is to be prepared. */
    default NamedLikelihood likelihoodNamed(String name, Settings settings) {
        return NamedLikelihood.GAUSSIAN;
    }
}
