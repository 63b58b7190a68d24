package org.ngfa.core.engine;

import java.util.Map;
import org.ngfa.core.internal.variational.Counting;

/** Uncollapsed variational inference, with an explicit q(π). In all else it is {@link Cvi}. */
public final class MeanField extends VariationalMethod {
    /** With the built-in priors. */
    public MeanField() {
        this(Priors.builtIn());
    }

    /** With these priors to choose from. */
    public MeanField(Priors priors) {
        super("mean-field", Counting.MEAN_FIELD, priors, Map.of());
    }

    @Override
    public String description() {
        return "Uncollapsed variational inference, with the start and search of cvi";
    }
}
