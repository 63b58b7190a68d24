package org.ngfa.core.engine;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.fit.PreparedMethod;

/** What the engines of the beta-Bernoulli model share: their settings, and the way from a data set to prepared data. */
abstract class ModelEngine implements Method, PreparedMethod {
    private final ModelSettings model;

    ModelEngine(ModelSettings model) {
        this.model = model;
    }

    final ModelSettings model() {
        return model;
    }

    @Override
    public String name() {
        return model.method();
    }

    @Override
    public List<Setting<?>> settings() {
        return model.own();
    }

    @Override
    public Settings resolve(Settings given) {
        return model.resolve(given);
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        try (PreparedData prepared = PreparedData.of(data, resolve(settings), context.threads())) {
            return fitPrepared(prepared, settings, context);
        }
    }
}
