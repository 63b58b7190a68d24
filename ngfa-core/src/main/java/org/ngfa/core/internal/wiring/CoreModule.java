package org.ngfa.core.internal.wiring;

import com.google.inject.Provider;
import com.google.inject.Provides;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ngfa.core.Method;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.core.engine.MeanField;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

/** The engines and the priors that ngfa ships. The engines can use the priors of every other plug-in too. */
public final class CoreModule extends Plugin {
    /** Takes no arguments. */
    public CoreModule() {}

    @Override
    protected void configure() {
        Priors builtIn = Priors.builtIn();
        builtIn.inclusion().forEach(this::addInclusionPrior);
        builtIn.slab().forEach(this::addSlabPrior);
        builtIn.noise().forEach(this::addNoisePrior);
        addEngine("cvi", Cvi::new);
        addEngine("cvi-paper", Cvi::paper);
        addEngine("mean-field", MeanField::new);
        addEngine("gibbs", Gibbs::new);
    }

    private void addEngine(String name, Function<Priors, Method> engine) {
        Provider<Priors> priors = getProvider(Priors.class);
        Provider<Method> method = () -> engine.apply(priors.get());
        methods().addBinding(name).toProvider(method);
    }

    @Provides
    static Priors priors(
            Map<String, PriorType<InclusionPrior>> inclusion,
            Map<String, PriorType<SlabPrior>> slab,
            Map<String, PriorType<NoisePrior>> noise) {
        return new Priors(List.copyOf(inclusion.values()), List.copyOf(slab.values()), List.copyOf(noise.values()));
    }
}
