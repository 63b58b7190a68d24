package org.ngfa.core.engine;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.fit.Assembly;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedMethod;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.model.ScaledView;

/**
 * A base class for a method that fits a model of its own, and sees the data only through {@link Passes}. In return ngfa
 * centres and scales the data, uses its fast kernels or a cluster, and converts the result to the units of the input.
 * To fit ngfa's own model in another way, write an {@link org.ngfa.core.inference.InferenceEngine} instead.
 */
public abstract class PassMethod implements Method, PreparedMethod {
    /** How the data are scaled. List it among the method's settings to let users choose. */
    public static final Setting<String> SCALE = Scaling.SCALE;

    /** For subclasses. */
    protected PassMethod() {}

    /**
     * Does the inference.
     *
     * @param settings resolved, with all defaults
     * @throws InputException if the data cannot be used
     */
    protected abstract Posterior infer(Passes data, Settings settings, FitContext context);

    @Override
    public final FittedModel fit(Dataset data, Settings settings, FitContext context) {
        try (PreparedData prepared = PreparedData.of(data, resolve(settings), context.threads())) {
            return fitPrepared(prepared, settings, context);
        }
    }

    @Override
    public final FittedModel fitPrepared(PreparedData data, Settings given, FitContext context) {
        Settings settings = resolve(given);
        if (!acceptsMissingCells()) {
            data.views().forEach(view -> requireComplete(view, data.samples()));
        }
        Posterior posterior = Resumption.guarded(context, watched -> infer(data, settings, watched));
        return Assembly.of(data, posterior, Provenance.of(name(), settings, context.seed()));
    }

    private void requireComplete(ScaledView view, List<String> samples) {
        for (int n = 0; n < samples.size(); n++) {
            if (view.keptCells().get(n) < view.size()) {
                throw new InputException("'" + name() + "' cannot take missing entries, and sample '"
                        + samples.get(n) + "' " + (view.has(n) ? "has some in" : "lacks") + " view '" + view.name()
                        + "'. Fill them first, or use a method that takes them, such as 'cvi' or 'ssgfa'.");
            }
        }
    }
}
