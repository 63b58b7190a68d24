package org.ngfa.core.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.fit.Assembly;
import org.ngfa.core.internal.fit.ExactViews;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.fit.PreparedView;
import org.ngfa.core.internal.fit.Scaling;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

/** The settings that all engines share: which priors, with their own settings, and the size of the model. */
final class ModelSettings {
    static final Setting<Optional<Integer>> MAX_FACTORS =
            Setting.countOrAuto("max-factors", 1, "Ceiling on the number of factors, which is learned");
    private static final Setting<Boolean> OFFSETS = Setting.flag(
            "offsets", true, "Where cells are missing, learn each feature's centre instead of using its mean");
    private static final Setting<Double> NOISE_FLOOR =
            floor("noise-floor", 1e-4, "Least noise variance, as a share of the scaled view's variance");
    private static final Setting<Double> EXACT_NOISE_FLOOR =
            floor("exact-noise-floor", 0.02, "The same when some view is exactly of low rank");

    private final String method;
    private final Engine engine;
    private final Choice<InclusionPrior> inclusion;
    private final Choice<SlabPrior> slab;
    private final Choice<NoisePrior> noise;
    private final List<Setting<?>> own;

    /** One of the three priors, and the setting that chooses it. */
    private record Choice<P>(Setting<String> setting, List<PriorType<P>> types) {
        static <P> Choice<P> of(String key, String preferred, List<PriorType<P>> types, String description) {
            return new Choice<>(
                    Setting.choice(
                            key, preferred, types.stream().map(PriorType::name).toList(), description),
                    types);
        }

        PriorType<P> chosen(Settings settings) {
            String name = settings.get(setting);
            return types.stream()
                    .filter(type -> type.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }

        P make(Settings settings) {
            return chosen(settings).factory().apply(settings);
        }
    }

    /** {@code presets} replaces the defaults of some keys, the engine's own among them. */
    ModelSettings(String method, Engine engine, Priors priors, List<Setting<?>> ofEngine, Map<String, String> presets) {
        this.method = method;
        this.engine = engine;
        this.inclusion =
                Choice.of("inclusion", "hierarchical-beta", priors.inclusion(), "Prior on which loadings are not zero");
        this.slab = Choice.of(
                "slab", presets.getOrDefault("slab", "factor"), priors.slab(), "Prior on the size of loadings");
        this.noise =
                Choice.of("noise", presets.getOrDefault("noise", "adaptive"), priors.noise(), "Prior on the noise");
        this.own = Stream.concat(
                        Stream.of(
                                MAX_FACTORS,
                                inclusion.setting(),
                                slab.setting(),
                                noise.setting(),
                                Scaling.SCALE,
                                OFFSETS,
                                NOISE_FLOOR,
                                EXACT_NOISE_FLOOR),
                        ofEngine.stream())
                .<Setting<?>>map(
                        setting -> setting.withDefault(presets.getOrDefault(setting.key(), setting.defaultValue())))
                .toList();
    }

    String method() {
        return method;
    }

    /** The engine's settings, without those of the priors. */
    List<Setting<?>> own() {
        return own;
    }

    /** Checks the choice of priors, and then all settings against those of the engine and of these priors. */
    Settings resolve(Settings given) {
        List<Setting<?>> known = new ArrayList<>(own);
        for (Choice<?> choice : List.of(inclusion, slab, noise)) {
            checkSupport(choice, choice.chosen(given));
            known.addAll(choice.chosen(given).settings());
        }
        for (Choice<?> choice : List.of(inclusion, slab, noise)) {
            checkNoStraySetting(choice, given, known);
        }
        return given.resolve(method, known);
    }

    /** Sets up the model for these data, lets the engine fit it, and puts the answer in the user's terms. */
    FittedModel fit(
            PreparedData data,
            Settings resolved,
            int automaticCeiling,
            long seed,
            Function<ModelSpec, Posterior> infer) {
        List<String> exact = ExactViews.of(data);
        double floor = Math.max(resolved.get(NOISE_FLOOR), exact.isEmpty() ? 0 : resolved.get(EXACT_NOISE_FLOOR));
        Posterior fit = infer.apply(model(resolved, data, automaticCeiling, floor));
        List<String> warnings = exact.stream()
                .map(view -> "View '" + view + "' is exactly of low rank. So that it does not dictate the factors, "
                        + "the noise of every view is held above the share that exact-noise-floor sets.")
                .toList();
        return Assembly.of(
                data,
                fit.scores(),
                fit.views(),
                fit.diagnostics().withWarnings(warnings),
                Provenance.of(method, resolved, seed));
    }

    private static Setting<Double> floor(String key, double share, String description) {
        return Setting.number(
                key, share, floor -> floor >= 1e-12 && floor < 1, "a number from 1e-12 to below 1", description);
    }

    /** No ceiling goes beyond the rank of the data. */
    private ModelSpec model(Settings resolved, PreparedData data, int automaticCeiling, double noiseFloor) {
        return new ModelSpec(
                inclusion.make(resolved),
                slab.make(resolved),
                noise.make(resolved),
                Math.min(resolved.get(MAX_FACTORS).orElse(automaticCeiling), data.mostFactors()),
                resolved.get(OFFSETS) && !data.views().stream().allMatch(PreparedView::isComplete),
                noiseFloor);
    }

    private void checkSupport(Choice<?> choice, PriorType<?> type) {
        if (!type.engines().contains(engine)) {
            String key = choice.setting().key();
            String usable = choice.types().stream()
                    .filter(other -> other.engines().contains(engine))
                    .map(PriorType::name)
                    .collect(Collectors.joining(", "));
            String methods = type.engines().stream()
                    .sorted()
                    .map(ModelSettings::methodsOf)
                    .collect(Collectors.joining(", "));
            throw new InputException("'" + method + "' cannot use the " + key + " prior '" + type.name()
                    + "', which works with " + methods + ". With '" + method + "', " + key + " can be " + usable + ".");
        }
    }

    /** A setting of a prior that was not chosen would be ignored, which is more likely a mistake than meant. */
    private static void checkNoStraySetting(Choice<?> choice, Settings given, List<Setting<?>> known) {
        for (PriorType<?> type : choice.types()) {
            for (Setting<?> setting : type.settings()) {
                String key = setting.key();
                if (given.asMap().containsKey(key)
                        && known.stream().noneMatch(other -> other.key().equals(key))) {
                    throw new InputException("Setting '" + key + "' belongs to "
                            + choice.setting().key() + "=" + type.name() + ", but the "
                            + choice.setting().key() + " prior is '"
                            + choice.chosen(given).name() + "'.");
                }
            }
        }
    }

    private static String methodsOf(Engine engine) {
        return switch (engine) {
            case COLLAPSED -> "cvi, cvi-paper";
            case MEAN_FIELD -> "mean-field";
            case GIBBS -> "gibbs";
        };
    }
}
