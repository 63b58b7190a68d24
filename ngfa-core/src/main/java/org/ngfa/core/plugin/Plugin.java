package org.ngfa.core.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import org.ngfa.core.Method;
import org.ngfa.core.engine.EngineMethod;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.engine.Recipe;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.internal.origin.Contribution;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;

/**
 * The base class of a plug-in, which adds methods, engines, priors or likelihoods that users can then choose by name.
 * Override {@code configure}, and call the {@code add} methods there. Name your public subclass in
 * {@code META-INF/services/org.ngfa.core.plugin.Plugin}, and ngfa finds it on the class path. A plug-in is a Guice
 * module.
 */
public abstract class Plugin extends AbstractModule {
    /** For subclasses. */
    protected Plugin() {}

    /** Adds a method under its own name. */
    protected final void addMethod(Method method) {
        claim(Contribution.Kind.METHOD, method.name());
        methods().addBinding(method.name()).toInstance(method);
    }

    /** Adds an engine as a method under its own name. It can use the parts of every plug-in. */
    protected final void addEngine(InferenceEngine engine) {
        claim(Contribution.Kind.METHOD, engine.name());
        Provider<Parts> parts = getProvider(Parts.class);
        Provider<Method> method = () -> new EngineMethod(engine, parts.get());
        methods().addBinding(engine.name()).toProvider(method);
    }

    /** Adds a recipe as a method under its own name. It can use the parts of every plug-in. */
    protected final void addRecipe(Recipe recipe) {
        claim(Contribution.Kind.METHOD, recipe.name());
        Provider<Parts> parts = getProvider(Parts.class);
        Provider<Method> method = () -> recipe.with(parts.get());
        methods().addBinding(recipe.name()).toProvider(method);
    }

    /** Adds a value of the setting {@code start}, for every recipe. */
    protected final void addStart(Start start) {
        claim(Contribution.Kind.PART, start.name());
        MapBinder.newMapBinder(binder(), String.class, Start.class)
                .addBinding(start.name())
                .toInstance(start);
    }

    /** Adds a move, which every recipe makes if its setting <code>moves</code> names it. */
    protected final void addMove(Move move) {
        claim(Contribution.Kind.PART, move.name());
        MapBinder.newMapBinder(binder(), String.class, Move.class)
                .addBinding(move.name())
                .toInstance(move);
    }

    /** Adds a value of the setting {@code inclusion}. */
    protected final void addInclusionPrior(PriorType<InclusionPrior> type) {
        addPart(new TypeLiteral<>() {}, type);
    }

    /** Adds a value of the setting {@code slab}. */
    protected final void addSlabPrior(PriorType<SlabPrior> type) {
        addPart(new TypeLiteral<>() {}, type);
    }

    /** Adds a value of the setting {@code noise}. */
    protected final void addNoisePrior(PriorType<NoisePrior> type) {
        addPart(new TypeLiteral<>() {}, type);
    }

    /** Adds a value of the setting {@code loadings}. */
    protected final void addLoadingPrior(PriorType<LoadingPrior> type) {
        addPart(new TypeLiteral<>() {}, type);
    }

    /** Adds a value of the setting {@code scores}. */
    protected final void addScorePrior(PriorType<ScorePrior> type) {
        addPart(new TypeLiteral<>() {}, type);
    }

    /** Adds a value of the setting {@code likelihood}. */
    protected final void addLikelihood(PriorType<EntryLikelihood> type) {
        addPart(new TypeLiteral<>() {}, type);
    }

    /** The methods by name, for one that Guice is to build. */
    protected final MapBinder<String, Method> methods() {
        return MapBinder.newMapBinder(binder(), String.class, Method.class);
    }

    private <P> void addPart(TypeLiteral<PriorType<P>> kind, PriorType<P> type) {
        claim(Contribution.Kind.PART, type.name());
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), kind)
                .addBinding(type.name())
                .toInstance(type);
    }

    private void claim(Contribution.Kind kind, String name) {
        Multibinder.newSetBinder(binder(), Contribution.class)
                .permitDuplicates()
                .addBinding()
                .toInstance(new Contribution(kind, name, getClass()));
    }
}
