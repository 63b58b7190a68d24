package org.ngfa.core.engine;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.fit.Assembly;
import org.ngfa.core.internal.fit.ExactViews;
import org.ngfa.core.internal.fit.IndicatorViews;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.fit.PreparedMethod;
import org.ngfa.core.internal.fit.PreparedView;
import org.ngfa.core.internal.model.ModelSettings;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;

/** Turns an {@link InferenceEngine} into a method, whose settings choose the parts of the model by name. */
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
        Model model = composer.compose(data.views().stream().map(View::name).toList());
        try (PreparedData prepared = PreparedData.of(data, composer.resolved(), context.threads())) {
            return infer(model, prepared, composer, context);
        }
    }

    @Override
    public final FittedModel fitPrepared(PreparedData data, Settings settings, FitContext context) {
        ModelComposer composer = composer(settings);
        return infer(
                composer.compose(data.views().stream().map(PreparedView::name).toList()), data, composer, context);
    }

    private ModelComposer composer(Settings given) {
        return new ModelComposer(engine, parts, given);
    }

    /** Sizes the model for the data. No ceiling goes beyond their rank. */
    private FittedModel infer(Model composed, PreparedData data, ModelComposer composer, FitContext context) {
        Settings own = composer.ofEngine();
        List<String> exact = ExactViews.of(data);
        int ceiling = own.get(ModelSettings.MAX_FACTORS).orElseGet(() -> engine.automaticCeiling(data, own));
        Model model = withFloor(composed, exact.isEmpty() ? 0 : own.get(ModelSettings.EXACT_NOISE_FLOOR))
                .withTruncation(Math.min(ceiling, data.mostFactors()))
                .withOffsets(
                        own.get(ModelSettings.OFFSETS) && !data.views().stream().allMatch(PreparedView::isComplete));
        Posterior posterior = engine.infer(IndicatorViews.withNoiseByFeature(model, data), data, own, context);
        List<String> warnings = exact.stream()
                .map(view -> "View '" + view + "' is exactly of low rank. So that it does not dictate the factors, "
                        + "the noise of every view is held above the share that exact-noise-floor sets.")
                .toList();
        return Assembly.of(
                data,
                posterior.scores(),
                posterior.views(),
                posterior.diagnostics().withWarnings(warnings),
                Provenance.of(name(), composer.resolved(), context.seed()),
                posterior.attributes());
    }

    private static Model withFloor(Model model, double least) {
        return model.withViews(model.views().stream()
                .map(view -> view.likelihood() instanceof GaussianLikelihood gaussian
                        ? new ViewModel(
                                new GaussianLikelihood(gaussian.noise(), Math.max(gaussian.floor(), least)),
                                view.loadings())
                        : view)
                .toList());
    }
}
