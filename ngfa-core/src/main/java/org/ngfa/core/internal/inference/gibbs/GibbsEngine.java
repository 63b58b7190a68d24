package org.ngfa.core.internal.inference.gibbs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.FitContext;
import org.ngfa.core.Method.Abilities;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.variational.RecipeSteps;
import org.ngfa.core.internal.inference.variational.VariationalFit;
import org.ngfa.core.internal.inference.variational.ascent.Momentum;
import org.ngfa.core.internal.inference.variational.ascent.StoppingRule;
import org.ngfa.core.internal.inference.variational.search.Search;
import org.ngfa.core.internal.inference.variational.search.SearchSteps;
import org.ngfa.core.internal.inference.variational.start.SpectralStart;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.model.binding.ModelSettings;
import org.ngfa.core.internal.model.standard.GammaNoise;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.likelihood.Likelihood;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.Engine;

/** The sampler as an engine: its settings, and the variational fit that its chains start from. */
public final class GibbsEngine implements InferenceEngine {
    /** Every factor of the truncation costs time in every step, so a start that cannot size it gets fewer. */
    private static final int DISPERSED_CEILING = 30;

    private static final Setting<Integer> CHAINS = Setting.count("chains", 4, 1, "Number of chains");
    private static final Setting<Integer> MAX_ITERATIONS =
            Setting.count("max-iterations", 1000, 1, "Steps of each chain, burn-in included");
    private static final Setting<Double> BURN_IN = Setting.number(
            "burn-in",
            0.5,
            share -> share >= 0 && share < 1,
            "a share from 0 to below 1",
            "Share of each chain that is discarded");
    private static final Setting<Integer> THINNING =
            Setting.count("thinning", 5, 1, "Steps from one kept draw to the next");
    private static final Setting<String> START = Setting.choice(
            "start",
            "variational",
            List.of("variational", "random"),
            "Start all chains from one variational fit, or at random");

    /** A start that is cut short leaves each chain to find the remaining factors in its own way. */
    private static final RecipeSteps STARTING = new RecipeSteps(
            SpectralStart.DEFAULT,
            Optional.of(Search.of(SearchSteps.STANDARD)),
            Momentum.DEFAULT,
            StoppingRule.of(1e-5, 2000),
            1);

    /** A chain that starts from a fit has all factors already. */
    private static final int STEPS_OF_A_REFIT = 300;

    @Override
    public String name() {
        return "gibbs";
    }

    @Override
    public String description() {
        return "Collapsed Gibbs sampling of the model of cvi, in several chains";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(CHAINS, MAX_ITERATIONS, BURN_IN, THINNING, START, KeptDraws.SETTING);
    }

    @Override
    public Engine kind() {
        return Engine.GIBBS;
    }

    @Override
    public Map<String, String> presets() {
        return Map.of("noise", "sample");
    }

    @Override
    public Abilities abilities(Settings settings) {
        Abilities plain = Abilities.of(settings.with(KeptDraws.SETTING.key(), KeptDraws.SETTING.defaultValue()));
        return isDispersed(settings) ? plain : plain.withRefitsOf(MAX_ITERATIONS.key(), STEPS_OF_A_REFIT);
    }

    @Override
    public int automaticCeiling(Passes data, Settings settings) {
        return isDispersed(settings) ? DISPERSED_CEILING : InferenceEngine.super.automaticCeiling(data, settings);
    }

    @Override
    public void check(Model model, Settings settings) {
        // Every part that declares this engine can be sampled.
    }

    @Override
    public Posterior infer(Model model, Passes data, Settings settings, FitContext context) {
        SamplerPlan plan = new SamplerPlan(
                settings.get(CHAINS),
                settings.get(MAX_ITERATIONS),
                settings.get(BURN_IN),
                settings.get(THINNING),
                isDispersed(settings),
                settings.get(ModelSettings.MAX_FACTORS).isEmpty(),
                KeptDraws.of(settings));
        return new GibbsFit(ModelOnData.of(model, data), plan, own -> start(model, data, own), context).run();
    }

    private static boolean isDispersed(Settings settings) {
        return settings.get(START).equals("random");
    }

    /** A fit under the paper's priors, since the chosen ones may be for the sampler alone. */
    private static Posterior start(Model sampled, Passes data, FitContext context) {
        List<ViewModel> views = sampled.views().stream()
                .map(view -> new ViewModel(standard(view.likelihood()), new SpikeAndSlab(), view.logSizeFactors()))
                .toList();
        Model standard = Model.of(
                        views,
                        new HierarchicalBeta(1, 0.1, 0.1),
                        new GammaSlab(0.1, 0.1, false),
                        new StandardScores(),
                        sampled.truncation())
                .withOffsets(sampled.offsets())
                .withCovariates(sampled.covariates());
        return new VariationalFit(VariationalProblem.of(standard, data, Collapsing.COLLAPSED, true), STARTING, context)
                .run();
    }

    private static Likelihood standard(Likelihood likelihood) {
        return likelihood instanceof GaussianLikelihood gaussian
                ? new GaussianLikelihood(
                        new GammaNoise(0.1, 0.1, gaussian.noise().sharing()), gaussian.floor())
                : likelihood;
    }
}
