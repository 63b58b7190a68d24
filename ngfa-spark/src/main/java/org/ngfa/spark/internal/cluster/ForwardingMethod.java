package org.ngfa.spark.internal.cluster;

import java.util.List;
import java.util.Map;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Method.Abilities;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Stands in for a method, so that a subclass can change where it fits. */
public abstract class ForwardingMethod implements Method {
    private final Method method;

    protected ForwardingMethod(Method method) {
        this.method = method;
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public String description() {
        return method.description();
    }

    @Override
    public List<Setting<?>> settings() {
        return method.settings();
    }

    @Override
    public Settings resolve(Settings given) {
        return method.resolve(given);
    }

    @Override
    public Abilities abilities(Settings resolved) {
        return method.abilities(resolved);
    }

    @Override
    public boolean acceptsMissingCells() {
        return method.acceptsMissingCells();
    }

    @Override
    public Map<String, EntryLikelihood> likelihoodsOf(FittedModel model) {
        return method.likelihoodsOf(model);
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        return method.fit(data, settings, context);
    }
}
