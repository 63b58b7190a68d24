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
import org.ngfa.core.engine.Parts;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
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
        Parts.builtIn().loadings().forEach(this::addLoadingPrior);
        Parts.builtIn().scores().forEach(this::addScorePrior);
        Parts.builtIn().likelihoods().forEach(this::addLikelihood);
        addBuiltIn("cvi", Cvi::new);
        addBuiltIn("cvi-paper", Cvi::paperWith);
        addBuiltIn("mean-field", MeanField::new);
        addBuiltIn("gibbs", Gibbs::new);
    }

    private void addBuiltIn(String name, Function<Parts, Method> engine) {
        Provider<Parts> parts = getProvider(Parts.class);
        Provider<Method> method = () -> engine.apply(parts.get());
        methods().addBinding(name).toProvider(method);
    }

    @Provides
    static Priors priors(
            Map<String, PriorType<InclusionPrior>> inclusion,
            Map<String, PriorType<SlabPrior>> slab,
            Map<String, PriorType<NoisePrior>> noise) {
        return new Priors(List.copyOf(inclusion.values()), List.copyOf(slab.values()), List.copyOf(noise.values()));
    }

    @Provides
    static Parts parts(
            Priors priors,
            Map<String, PriorType<LoadingPrior>> loadings,
            Map<String, PriorType<ScorePrior>> scores,
            Map<String, PriorType<EntryLikelihood>> likelihoods) {
        Parts parts = Parts.of(priors);
        for (PriorType<LoadingPrior> type : added(loadings, parts.loadings())) {
            parts = parts.withLoadings(type);
        }
        for (PriorType<ScorePrior> type : added(scores, parts.scores())) {
            parts = parts.withScores(type);
        }
        for (PriorType<EntryLikelihood> type : added(likelihoods, parts.likelihoods())) {
            parts = parts.withLikelihood(type);
        }
        return parts;
    }

    /** The built-in parts are bound too, so that Guice refuses a plug-in that takes one of their names. */
    private static <P> List<PriorType<P>> added(Map<String, PriorType<P>> bound, List<PriorType<P>> builtIn) {
        return bound.values().stream()
                .filter(type -> builtIn.stream().noneMatch(own -> own.name().equals(type.name())))
                .toList();
    }
}
