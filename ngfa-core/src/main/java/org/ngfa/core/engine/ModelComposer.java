package org.ngfa.core.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.Precision;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.internal.model.binding.ByView;
import org.ngfa.core.internal.model.binding.LaterSettings;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.internal.model.binding.ModelSettings;
import org.ngfa.core.internal.model.design.CovariateDesign;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.likelihood.Likelihood;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ScorePrior;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

/** Checks the settings of one fit against its engine and the parts that they choose, and composes the model from them. */
final class ModelComposer {
    /** No part may have one of the keys that the engines had in release 1.0.0. Later keys give way to a plug-in's. */
    private static final Set<String> RESERVED = Set.of(
            "max-factors",
            "inclusion",
            "slab",
            "noise",
            "scale",
            "offsets",
            "noise-floor",
            "exact-noise-floor",
            "posterior",
            "start",
            "search",
            "extrapolate",
            "restarts",
            "max-iterations",
            "tolerance",
            "chains",
            "burn-in",
            "thinning");

    private final InferenceEngine engine;
    private final PartChoice<InclusionPrior> inclusion;
    private final PartChoice<SlabPrior> slab;
    private final PartChoice<NoisePrior> noise;
    private final PartChoice<LoadingPrior> loadings;
    private final PartChoice<ScorePrior> scores;

    /** The two names that stand for no entry likelihood make none. */
    private final PartChoice<Optional<EntryLikelihood>> likelihood;

    /** The settings of the chosen parts by key, and the part that each belongs to. */
    private final Map<String, Setting<?>> ofParts = new LinkedHashMap<>();

    private final Map<String, String> owners = new HashMap<>();
    private final Settings resolved;

    /** Throws {@link InputException} if the settings are unknown, invalid or cannot work together. */
    ModelComposer(InferenceEngine engine, Parts parts, Settings given) {
        this.engine = engine;
        Priors priors = parts.priors();
        inclusion = PartChoice.single(
                "inclusion",
                preset("inclusion", "hierarchical-beta"),
                priors.inclusion(),
                "Prior on which loadings are not zero");
        slab = PartChoice.single("slab", preset("slab", "factor"), priors.slab(), "Prior on the size of loadings");
        noise = PartChoice.single("noise", preset("noise", "adaptive"), priors.noise(), "Prior on the noise");
        Stream.of(inclusion, slab, noise).forEach(choice -> admit(choice, given));
        Set<String> free = new HashSet<>(given.asMap().keySet());
        free.removeAll(ofParts.keySet());
        loadings = PartChoice.perView(
                        "loadings", preset("loadings", "spike-and-slab"), parts.loadings(), "Prior on the loadings")
                .beside(ofParts.keySet())
                .impliedBy(free);
        admit(loadings, given);
        scores = PartChoice.single("scores", preset("scores", "normal"), parts.scores(), "Prior on the scores")
                .beside(ofParts.keySet())
                .impliedBy(free);
        admit(scores, given);
        likelihood = new PartChoice<>(LikelihoodChoice.SETTING, likelihoods(parts), true).beside(ofParts.keySet());
        admit(likelihood, given);
        List<Setting<?>> known =
                Stream.concat(own().stream(), ofParts.values().stream()).toList();
        Set<String> keys = known.stream().map(Setting::key).collect(Collectors.toSet());
        choices().forEach(choice -> choice.checkNoStraySetting(given, keys));
        resolved = given.resolve(engine.name(), known);
    }

    /** The settings of the engine and the model, without those of the parts. */
    List<Setting<?>> own() {
        Stream<Setting<?>> others = plain().map(setting -> LaterSettings.beside(setting, ofParts.keySet()));
        return Stream.concat(choices().map(PartChoice::setting), others).toList();
    }

    /** All settings, defaults included. */
    Settings resolved() {
        return resolved;
    }

    /** The settings that belong to no part, each under the key by which the engine knows it. */
    Settings ofEngine() {
        Map<String, String> values = new LinkedHashMap<>();
        plain().forEach(setting -> values.put(
                setting.key(),
                resolved.asMap()
                        .getOrDefault(
                                LaterSettings.beside(setting, ofParts.keySet()).key(), setting.defaultValue())));
        return Settings.of(values);
    }

    NamedLikelihood likelihoodNamed(String name) {
        PriorType<Optional<EntryLikelihood>> type = likelihood.named(name);
        return new NamedLikelihood(type.name(), type.factory().apply(resolved).orElse(null));
    }

    /** The model for these views, once the engine has accepted it. The data have yet to set its truncation. */
    Model compose(List<String> views, List<NamedLikelihood> likelihoods) {
        // A likelihood for a view that is not there is refused.
        ByView.of(likelihood.setting().key(), resolved.get(likelihood.setting()), views, LikelihoodChoice.GAUSSIAN);
        Likelihood gaussian = new GaussianLikelihood(noise.make(resolved), resolved.get(ModelSettings.NOISE_FLOOR));
        List<LoadingPrior> priors = loadings.make(resolved, views);
        List<ViewModel> parts = IntStream.range(0, views.size())
                .mapToObj(m -> new ViewModel(
                        Objects.requireNonNullElse(likelihoods.get(m).entries(), gaussian), priors.get(m)))
                .toList();
        Model model = Model.of(
                parts,
                inclusion.make(resolved),
                slab.make(resolved),
                scores.make(resolved),
                resolved.get(ModelSettings.MAX_FACTORS).orElse(Integer.MAX_VALUE));
        engine.check(model, ofEngine());
        return model;
    }

    private Stream<PartChoice<?>> choices() {
        return Stream.of(inclusion, slab, noise, loadings, scores, likelihood);
    }

    private static List<PriorType<Optional<EntryLikelihood>>> likelihoods(Parts parts) {
        List<PriorType<Optional<EntryLikelihood>>> types = new ArrayList<>();
        for (String name : List.of(LikelihoodChoice.GAUSSIAN, LikelihoodChoice.AUTO)) {
            types.add(PriorType.of(name, name, List.of(), given -> Optional.empty()));
        }
        parts.likelihoods()
                .forEach(type -> types.add(new PriorType<>(
                        type.name(),
                        type.description(),
                        type.settings(),
                        type.factory().andThen(Optional::of),
                        type.engines())));
        return types;
    }

    private Stream<Setting<?>> plain() {
        Stream<Setting<?>> ofModel = Stream.of(
                ModelSettings.MAX_FACTORS,
                CovariateDesign.SETTING,
                Scaling.SCALE,
                ModelSettings.OFFSETS,
                ModelSettings.NOISE_FLOOR,
                ModelSettings.EXACT_NOISE_FLOOR,
                ModelSettings.SIZE_FACTORS,
                Precision.SETTING);
        return Stream.concat(ofModel, engine.settings().stream())
                .map(setting -> setting.withDefault(preset(setting.key(), setting.defaultValue())));
    }

    private String preset(String key, String otherwise) {
        return engine.presets().getOrDefault(key, otherwise);
    }

    private <P> void admit(PartChoice<P> choice, Settings given) {
        choice.checkSupport(given, engine);
        owners.put(choice.setting().key(), "'" + engine.name() + "'");
        for (PriorType<P> type : choice.chosen(given)) {
            type.settings().forEach(setting -> admit(setting, choice.title(type)));
        }
    }

    /** Parts may share a setting, but not give one key two meanings. */
    private void admit(Setting<?> setting, String part) {
        String key = setting.key();
        Setting<?> earlier = ofParts.putIfAbsent(key, setting);
        boolean shared = earlier != null
                && earlier.description().equals(setting.description())
                && earlier.defaultValue().equals(setting.defaultValue());
        String owner = owners.putIfAbsent(key, part);
        boolean reserved = RESERVED.contains(key)
                && (List.of("inclusion", "slab", "noise").contains(key)
                        || plain().anyMatch(own -> own.key().equals(key)));
        if (reserved || (owner != null && !shared)) {
            throw new InputException("Setting '" + key + "' belongs both to "
                    + (reserved ? "'" + engine.name() + "'" : owner) + " and to " + part
                    + ", so one would replace the other. The plug-in must give its setting another key.");
        }
    }
}
