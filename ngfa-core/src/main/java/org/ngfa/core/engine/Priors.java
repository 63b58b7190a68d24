package org.ngfa.core.engine;

import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.internal.model.standard.BuiltInPriors;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

/**
 * A catalogue of the inclusion, slab and noise priors that a method's settings can choose by name. {@link Parts} holds
 * these and the other kinds of part. Immutable.
 *
 * @param inclusion the values of the setting {@code inclusion}
 * @param slab the values of {@code slab}
 * @param noise the values of {@code noise}
 */
public record Priors(
        List<PriorType<InclusionPrior>> inclusion, List<PriorType<SlabPrior>> slab, List<PriorType<NoisePrior>> noise) {
    /** Copies the lists. */
    public Priors {
        inclusion = List.copyOf(inclusion);
        slab = List.copyOf(slab);
        noise = List.copyOf(noise);
    }

    /** The priors that ngfa ships. */
    public static Priors builtIn() {
        return new Priors(BuiltInPriors.inclusion(), BuiltInPriors.slab(), BuiltInPriors.noise());
    }

    /** These priors and another on inclusion. */
    public Priors withInclusion(PriorType<InclusionPrior> type) {
        return new Priors(append(inclusion, type), slab, noise);
    }

    /** These priors and another slab. */
    public Priors withSlab(PriorType<SlabPrior> type) {
        return new Priors(inclusion, append(slab, type), noise);
    }

    /** These priors and another on the noise. */
    public Priors withNoise(PriorType<NoisePrior> type) {
        return new Priors(inclusion, slab, append(noise, type));
    }

    static <P> List<PriorType<P>> append(List<PriorType<P>> types, PriorType<P> type) {
        if (types.stream().anyMatch(known -> known.name().equalsIgnoreCase(type.name()))) {
            throw new IllegalArgumentException("There is a prior named '" + type.name() + "' already.");
        }
        return Stream.concat(types.stream(), Stream.of(type)).toList();
    }
}
