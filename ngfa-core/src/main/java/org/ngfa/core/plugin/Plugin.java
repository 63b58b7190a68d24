package org.ngfa.core.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import org.ngfa.core.Method;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

/**
 * A Guice module that adds methods and priors. Name a public subclass in {@code
 * META-INF/services/org.ngfa.core.plugin.Plugin}, and ngfa finds it on the class path.
 */
public abstract class Plugin extends AbstractModule {
    /** For subclasses. */
    protected Plugin() {}

    /** Adds a method under its own name. */
    protected final void addMethod(Method method) {
        methods().addBinding(method.name()).toInstance(method);
    }

    /** Adds a value of the setting {@code inclusion}. */
    protected final void addInclusionPrior(PriorType<InclusionPrior> type) {
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<PriorType<InclusionPrior>>() {})
                .addBinding(type.name())
                .toInstance(type);
    }

    /** Adds a value of the setting {@code slab}. */
    protected final void addSlabPrior(PriorType<SlabPrior> type) {
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<PriorType<SlabPrior>>() {})
                .addBinding(type.name())
                .toInstance(type);
    }

    /** Adds a value of the setting {@code noise}. */
    protected final void addNoisePrior(PriorType<NoisePrior> type) {
        MapBinder.newMapBinder(binder(), TypeLiteral.get(String.class), new TypeLiteral<PriorType<NoisePrior>>() {})
                .addBinding(type.name())
                .toInstance(type);
    }

    /** The methods by name, for one that Guice is to build. */
    protected final MapBinder<String, Method> methods() {
        return MapBinder.newMapBinder(binder(), String.class, Method.class);
    }
}
