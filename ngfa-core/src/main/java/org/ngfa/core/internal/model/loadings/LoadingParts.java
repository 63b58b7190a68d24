package org.ngfa.core.internal.model.loadings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;
import org.ngfa.core.sets.FeatureSets;

/** The names and settings of this package's priors. */
public final class LoadingParts {
    /** The sets of {@code loadings=sets}. */
    public static final Setting<Optional<Path>> INFORMED_BY =
            Setting.file("informed-by", "A GMT file of sets of features, which factors can take on");

    /** The priors that came after release 1.1.0, and give way to a plug-in's of the same name. */
    public static final List<PriorType<LoadingPrior>> LATER = List.of();

    private LoadingParts() {}

    /** The priors. */
    public static List<PriorType<LoadingPrior>> all() {
        return Stream.of(
                        PriorType.<LoadingPrior>of(
                                "sets",
                                "A factor can take on a set of features, whose members it then includes more readily",
                                List.of(INFORMED_BY),
                                given -> new Informed(FeatureSets.read(given.get(INFORMED_BY)
                                        .orElseThrow(() -> new InputException(
                                                "loadings=sets needs a GMT file. Name it with --informed-by."))))),
                        PriorType.<LoadingPrior>of(
                                "non-negative",
                                "Zero or half-normal, under the inclusion and slab priors",
                                List.of(),
                                given -> new NonNegative()))
                .map(type -> type.only(Engine.COLLAPSED, Engine.MEAN_FIELD))
                .toList();
    }

    private static SlabPrior byFactor(SlabPrior slab, String prior) {
        if (slab.perElement()) {
            throw new InputException("loadings=" + prior + " needs one slab for each factor. Use --slab factor.");
        }
        return slab;
    }

    private record Informed(FeatureSets sets) implements LoadingPrior {
        @Override
        public ColumnPrior forView(ScaledView view, SlabPrior slab) {
            List<String> features =
                    IntStream.range(0, view.size()).mapToObj(view::feature).toList();
            return new SetLoadings(new SetsInView(sets, view.name(), features), byFactor(slab, "sets"));
        }

        @Override
        public Sparsity sparsity() {
            return Sparsity.OWN;
        }
    }

    private static final class NonNegative implements LoadingPrior {
        @Override
        public ColumnPrior forView(ScaledView view, SlabPrior slab) {
            return new HalfNormalSlab(byFactor(slab, "non-negative"), view.size());
        }

        @Override
        public Sparsity sparsity() {
            return Sparsity.MODEL;
        }

        @Override
        public boolean isNonNegative() {
            return true;
        }
    }
}
