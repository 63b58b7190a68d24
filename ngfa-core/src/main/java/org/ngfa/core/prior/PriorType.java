package org.ngfa.core.prior;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/**
 * The entry under which users can choose a prior or a likelihood: its name, its settings, and a factory that makes it
 * from them.
 *
 * @param <P> the kind of part, such as {@link SlabPrior}, a prior on the loadings or a likelihood
 * @param name the value that chooses it, in a setting such as {@code slab}, {@code loadings} or {@code likelihood}
 * @param description what it is, in a line
 * @param settings its own settings, whose keys must differ from the engines'
 * @param factory makes the prior from checked settings
 * @param engines the engines that can use it
 */
public record PriorType<P>(
        String name,
        String description,
        List<Setting<?>> settings,
        Function<Settings, P> factory,
        Set<Engine> engines) {
    /** Copies the collections. */
    public PriorType {
        settings = List.copyOf(settings);
        engines = Set.copyOf(engines);
    }

    /** A prior that every engine can use. */
    public static <P> PriorType<P> of(
            String name, String description, List<Setting<?>> settings, Function<Settings, P> factory) {
        return new PriorType<>(name, description, settings, factory, EnumSet.allOf(Engine.class));
    }

    /** The same prior for these engines alone. */
    public PriorType<P> only(Engine first, Engine... others) {
        return new PriorType<>(name, description, settings, factory, EnumSet.of(first, others));
    }
}
