package org.ngfa.core.internal.wiring;

import com.google.inject.Provides;
import com.google.inject.multibindings.MapBinder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.engine.Recipe;
import org.ngfa.core.internal.inference.gibbs.GibbsEngine;
import org.ngfa.core.internal.model.standard.BuiltInLikelihoods;
import org.ngfa.core.internal.model.standard.BuiltInPriors;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;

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
        Parts.builtIn().loadings().stream()
                .filter(type -> !BuiltInPriors.laterLoadings().contains(type))
                .forEach(this::addLoadingPrior);
        Parts.builtIn().scores().forEach(this::addScorePrior);
        Parts.builtIn().likelihoods().stream()
                .filter(type -> !BuiltInLikelihoods.later().contains(type))
                .forEach(this::addLikelihood);
        MapBinder.newMapBinder(binder(), String.class, Start.class);
        MapBinder.newMapBinder(binder(), String.class, Move.class);
        Stream.of(Recipe.cvi(), Recipe.paper(), Recipe.meanField()).forEach(this::addRecipe);
        addEngine(new GibbsEngine());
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
            Map<String, PriorType<EntryLikelihood>> likelihoods,
            Map<String, Start> starts,
            Map<String, Move> moves) {
        Parts parts = Parts.of(priors);
        for (PriorType<LoadingPrior> type : added(loadings, parts.loadings(), BuiltInPriors.laterLoadings())) {
            parts = parts.withLoadings(type);
        }
        for (PriorType<ScorePrior> type : added(scores, parts.scores(), List.of())) {
            parts = parts.withScores(type);
        }
        for (PriorType<EntryLikelihood> type : added(likelihoods, parts.likelihoods(), BuiltInLikelihoods.later())) {
            parts = parts.withLikelihood(type);
        }
        for (Start start : starts.values()) {
            parts = parts.withStart(start);
        }
        for (Move move : moves.values()) {
            parts = parts.withMove(move);
        }
        return parts;
    }

    /** The built-in parts are bound too, so that Guice refuses a plug-in that takes one of their names. The {@code later} ones are not. */
    private static <P> List<PriorType<P>> added(
            Map<String, PriorType<P>> byName, List<PriorType<P>> builtIn, List<PriorType<P>> later) {
        return byName.values().stream()
                .filter(type -> builtIn.stream()
                        .noneMatch(own -> !later.contains(own) && own.name().equals(type.name())))
                .toList();
    }
}
