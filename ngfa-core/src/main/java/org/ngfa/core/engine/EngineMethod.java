package org.ngfa.core.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Method.Abilities;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.fit.Assembly;
import org.ngfa.core.internal.inference.fit.ExactViews;
import org.ngfa.core.internal.inference.fit.IndicatorViews;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.PreparedMethod;
import org.ngfa.core.internal.inference.fit.PreparedView;
import org.ngfa.core.internal.inference.variational.HeldFit;
import org.ngfa.core.internal.model.binding.ByView;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.internal.model.binding.ModelSettings;
import org.ngfa.core.internal.model.binding.SizeFactors;
import org.ngfa.core.internal.model.design.CovariateDesign;
import org.ngfa.core.internal.model.design.PartDescriptions;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.Engine;

/**
 * A {@link Method} that runs an {@link InferenceEngine}. It builds the model from the priors and likelihoods that the
 * settings name, and hands it to the engine.
 */
public class EngineMethod implements Method, PreparedMethod {
    private final InferenceEngine engine;
    private final Parts parts;

    /** The engine, with these parts to choose from. */
    public EngineMethod(InferenceEngine engine, Parts parts) {
        this.engine = engine;
        this.parts = parts;
    }

    @Override
    public final String name() {
        return engine.name();
    }

    @Override
    public final String description() {
        return engine.description();
    }

    @Override
    public final List<Setting<?>> settings() {
        return composer(Settings.defaults()).own();
    }

    @Override
    public final Settings resolve(Settings given) {
        return composer(given).resolved();
    }

    @Override
    public final FittedModel fit(Dataset data, Settings settings, FitContext context) {
        ModelComposer composer = composer(settings);
        List<NamedLikelihood> likelihoods = data.views().stream()
                .map(view -> composer.likelihoodNamed(LikelihoodChoice.of(composer.resolved(), view)))
                .toList();
        Model model = composer.compose(data.views().stream().map(View::name).toList(), likelihoods);
        try (PreparedData prepared = PreparedData.of(data, likelihoods, composer.resolved(), context.threads())) {
            return infer(model, prepared, composer, context);
        }
    }

    @Override
    public final FittedModel fitPrepared(PreparedData data, Settings settings, FitContext context) {
        ModelComposer composer = composer(settings);
        return infer(
                composer.compose(
                        names(data),
                        data.views().stream().map(PreparedView::likelihood).toList()),
                data,
                composer,
                context);
    }

    @Override
    public final NamedLikelihood likelihoodNamed(String name, Settings settings) {
        return composer(settings).likelihoodNamed(name);
    }

    @Override
    public Map<String, EntryLikelihood> likelihoodsOf(FittedModel model) {
        return parts.likelihoodsOf(model);
    }

    @Override
    public Abilities abilities(Settings resolved) {
        Settings own = composer(resolved).ofEngine();
        Abilities declared = engine.abilities(own);
        UnaryOperator<Settings> amongAll = changed -> {
            Map<String, String> all = new LinkedHashMap<>(resolved.asMap());
            changed.asMap().entrySet().stream()
                    .filter(setting -> !own.asMap().entrySet().contains(setting))
                    .forEach(setting -> all.put(setting.getKey(), setting.getValue()));
            return Settings.of(all);
        };
        return new Abilities(
                amongAll.apply(declared.forRefits()),
                declared.startsFromData(),
                declared.keepingItsStart().map(amongAll),
                declared.forConsensus().map(amongAll),
                true);
    }

    private ModelComposer composer(Settings given) {
        return new ModelComposer(engine, parts, given);
    }

    /** Sizes the model for the data. No ceiling goes beyond their rank. */
    private FittedModel infer(Model composed, PreparedData data, ModelComposer composer, FitContext context) {
        Settings own = composer.ofEngine();
        CovariateDesign design =
                new CovariateDesign(own.get(CovariateDesign.SETTING), data.samples(), data.annotations());
        List<String> exact = ExactViews.of(data);
        int ceiling = own.get(ModelSettings.MAX_FACTORS).orElseGet(() -> engine.automaticCeiling(data, own));
        Model model = withFloor(
                        withSizeFactors(composed, data, own),
                        exact.isEmpty() ? 0 : own.get(ModelSettings.EXACT_NOISE_FLOOR))
                .withCovariates(design.matrix())
                .withTruncation(Math.min(ceiling, data.mostFactors()))
                .withOffsets(
                        own.get(ModelSettings.OFFSETS) && !data.views().stream().allMatch(PreparedView::isComplete));
        Model bound = IndicatorViews.withNoiseByFeature(model, data);
        boolean held = !context.loadings().isEmpty();
        Posterior posterior = held
                ? new HeldFit(bound, data, context).run()
                : Resumption.guarded(context, watched -> engine.infer(bound, data, own, watched));
        List<String> warnings = exact.stream()
                .map(
                        view -> "View '" + view
                                + "' is exactly of low rank. It could be fitted without any noise, and would then dictate the factors. So every view is given at least the noise that the setting exact-noise-floor names.")
                .toList();
        PartDescriptions described =
                new PartDescriptions(model, design, data, posterior, engine.kind() == Engine.GIBBS && !held);
        FittedModel fitted = Assembly.of(
                data,
                described.posterior(),
                model.covariates(),
                Provenance.of(name(), composer.resolved(), context.seed()));
        return fitted.withWarnings(warnings).withWarnings(described.warnings());
    }

    private static List<String> names(Passes data) {
        return data.views().stream().map(ScaledView::name).toList();
    }

    private static Model withSizeFactors(Model model, Passes data, Settings settings) {
        Setting<String> setting = ModelSettings.SIZE_FACTORS;
        List<String> choices = ByView.of(setting.key(), settings.get(setting), names(data), SizeFactors.LEARNED);
        List<ViewModel> views = new ArrayList<>(model.views());
        for (int m = 0; m < views.size(); m++) {
            if (views.get(m).likelihood() instanceof EntryLikelihood counts
                    && counts.link() == EntryLikelihood.Link.LOG) {
                views.set(
                        m,
                        new ViewModel(
                                counts,
                                views.get(m).loadings(),
                                SizeFactors.logs(
                                        choices.get(m),
                                        data.samples(),
                                        data.annotations(),
                                        data.views().get(m)::has)));
            }
        }
        return model.withViews(views);
    }

    private static Model withFloor(Model model, double least) {
        return model.withViews(model.views().stream()
                .map(view -> view.likelihood() instanceof GaussianLikelihood gaussian
                        ? view.withLikelihood(
                                new GaussianLikelihood(gaussian.noise(), Math.max(gaussian.floor(), least)))
                        : view)
                .toList());
    }
}
