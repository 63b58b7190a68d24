package org.ngfa.core.internal.model.standard;

import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.model.loadings.LoadingParts;
import org.ngfa.core.internal.model.scores.ScoreParts;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.NoisePrior.Sharing;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

/** The names, settings and defaults of the priors that ngfa ships. The defaults are the paper's. */
public final class BuiltInPriors {
    private static final Setting<Double> KAPPA =
            Setting.positive("kappa", 1, "Mass of the beta process; more favours more factors");
    private static final Setting<Double> ALPHA_SHAPE =
            Setting.positive("alpha-shape", 0.1, "Gamma shape of each view's concentration");
    private static final Setting<Double> ALPHA_RATE =
            Setting.positive("alpha-rate", 0.1, "Gamma rate of each view's concentration");
    private static final Setting<Double> PROBABILITY = Setting.number(
            "inclusion-probability",
            0.1,
            p -> p > 0 && p < 1,
            "a number between 0 and 1",
            "Prior probability that a loading is not zero");
    private static final Setting<Double> SLAB_SHAPE =
            Setting.positive("slab-shape", 0.1, "Gamma shape of the loadings' precision");
    private static final Setting<Double> SLAB_RATE =
            Setting.positive("slab-rate", 0.1, "Gamma rate of the loadings' precision");
    private static final Setting<Double> NOISE_SHAPE =
            Setting.positive("noise-shape", 0.1, "Gamma shape of the noise precision");
    private static final Setting<Double> NOISE_RATE =
            Setting.positive("noise-rate", 0.1, "Gamma rate of the noise precision");

    private BuiltInPriors() {}

    /** The inclusion priors. */
    public static List<PriorType<InclusionPrior>> inclusion() {
        return List.of(
                PriorType.of(
                        "hierarchical-beta",
                        "Hierarchical beta process: views share how popular each factor is",
                        List.of(KAPPA, ALPHA_SHAPE, ALPHA_RATE),
                        given -> new HierarchicalBeta(given.get(KAPPA), given.get(ALPHA_SHAPE), given.get(ALPHA_RATE))),
                PriorType.of(
                        "beta-bernoulli",
                        "Independent Beta(kappa/K, 1) for each view and factor",
                        List.of(KAPPA),
                        given -> betaBernoulli(given.get(KAPPA))),
                PriorType.of(
                        "fixed",
                        "One fixed probability for every loading; it keeps spare factors",
                        List.of(PROBABILITY),
                        given -> fixed(given.get(PROBABILITY))));
    }

    /** The slabs. */
    public static List<PriorType<SlabPrior>> slab() {
        return List.of(
                gammaSlab("factor", "One gamma precision for each view and factor", false),
                gammaSlab("element", "One gamma precision for each loading, as in the paper", true));
    }

    /** The noise priors. */
    public static List<PriorType<NoisePrior>> noise() {
        return List.of(
                gammaNoise("sample", "One gamma precision for each sample of a view, as in the paper", Sharing.SAMPLE),
                gammaNoise("feature", "One gamma precision for each feature", Sharing.FEATURE),
                gammaNoise("view", "One gamma precision for each view", Sharing.VIEW),
                PriorType.<NoisePrior>of(
                                "adaptive",
                                "Varies by sample and by feature, each as far as the data show",
                                List.of(),
                                given -> new PooledNoise(Sharing.SAMPLE_AND_FEATURE))
                        .only(Engine.COLLAPSED, Engine.MEAN_FIELD));
    }

    /** The priors on the loadings. */
    public static List<PriorType<LoadingPrior>> loadings() {
        PriorType<LoadingPrior> standard = PriorType.of(
                "spike-and-slab",
                "Each loading is zero or Gaussian. The inclusion and slab priors apply",
                List.of(),
                given -> new SpikeAndSlab());
        return Stream.of(List.of(standard), LoadingParts.all(), laterLoadings())
                .flatMap(List::stream)
                .toList();
    }

    /** Those of them that came after release 1.1.0. */
    public static List<PriorType<LoadingPrior>> laterLoadings() {
        return LoadingParts.LATER;
    }

    /** The priors on the scores. */
    public static List<PriorType<ScorePrior>> scores() {
        PriorType<ScorePrior> standard =
                PriorType.of("normal", "Independent and standard normal", List.of(), given -> new StandardScores());
        return Stream.concat(Stream.of(standard), ScoreParts.all().stream()).toList();
    }

    private static IndependentInclusionPrior betaBernoulli(double kappa) {
        return (features, truncation) -> Rate.beta(kappa / truncation, 1);
    }

    private static IndependentInclusionPrior fixed(double probability) {
        return (features, truncation) -> Rate.fixed(probability);
    }

    private static PriorType<SlabPrior> gammaSlab(String name, String description, boolean perElement) {
        return PriorType.of(
                name,
                description,
                List.of(SLAB_SHAPE, SLAB_RATE),
                given -> new GammaSlab(given.get(SLAB_SHAPE), given.get(SLAB_RATE), perElement));
    }

    private static PriorType<NoisePrior> gammaNoise(String name, String description, Sharing sharing) {
        return PriorType.of(
                name,
                description,
                List.of(NOISE_SHAPE, NOISE_RATE),
                given -> new GammaNoise(given.get(NOISE_SHAPE), given.get(NOISE_RATE), sharing));
    }
}
