package org.ngfa.core.internal.model.loadings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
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

    private static final Setting<Double> FIRST_SHAPE =
            shape("gamma-first-shape", 2, "Of the first factor's precision, a₁");
    private static final Setting<Double> LATER_SHAPE =
            shape("gamma-later-shape", 3, "Of each ratio of one factor's precision to the last one's, a₂");
    private static final Setting<Double> DEGREES = shape("gamma-degrees", 3, "Degrees of freedom of each loading, ν");

    /** The priors that came after release 1.1.0, and give way to a plug-in's of the same name. */
    public static final List<PriorType<LoadingPrior>> LATER = List.of(
            PriorType.<LoadingPrior>of(
                            "heavy-tailed",
                            "Each loading is zero or comes from a distribution with heavy tails. The inclusion and slab priors apply",
                            List.of(),
                            given -> new HeavyTailed())
                    .only(Engine.COLLAPSED, Engine.MEAN_FIELD),
            PriorType.<LoadingPrior>of(
                    "gamma-process",
                    "The multiplicative gamma process, which shrinks later factors ever more and has no exact zeros",
                    List.of(FIRST_SHAPE, LATER_SHAPE, DEGREES),
                    given -> (view, slab) -> new GammaProcess(
                            given.get(FIRST_SHAPE), given.get(LATER_SHAPE), given.get(DEGREES), view.size())));

    private LoadingParts() {}

    /** The priors. */
    public static List<PriorType<LoadingPrior>> all() {
        return Stream.of(
                        PriorType.<LoadingPrior>of(
                                "sets",
                                "A factor can favour one set of features, whose members are then more likely to load on it",
                                List.of(INFORMED_BY, FeatureSets.MATCHING),
                                given -> new Informed(sets(given))),
                        PriorType.<LoadingPrior>of(
                                "non-negative",
                                "Each loading is zero or positive. The inclusion and slab priors apply",
                                List.of(),
                                given -> new NonNegative()))
                .map(type -> type.only(Engine.COLLAPSED, Engine.MEAN_FIELD))
                .toList();
    }

    private static FeatureSets sets(Settings given) {
        FeatureSets sets = FeatureSets.read(given.get(INFORMED_BY)
                .orElseThrow(() -> new InputException("loadings=sets needs a GMT file. Name it with --informed-by.")));
        return given.get(FeatureSets.MATCHING).equals("loose") ? sets.loosely() : sets;
    }

    private static Setting<Double> shape(String key, double usual, String description) {
        return Setting.number(key, usual, value -> value >= 1 && value <= 1000, "a number from 1 to 1000", description);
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

    private static final class HeavyTailed implements LoadingPrior {
        @Override
        public ColumnPrior forView(ScaledView view, SlabPrior slab) {
            return new HeavyTailedSlab(byFactor(slab, "heavy-tailed"), view.size());
        }

        @Override
        public Sparsity sparsity() {
            return Sparsity.MODEL;
        }
    }
}
