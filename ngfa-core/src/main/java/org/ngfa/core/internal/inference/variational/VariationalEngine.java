package org.ngfa.core.internal.inference.variational;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Method.Abilities;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.variational.ascent.Accelerator;
import org.ngfa.core.internal.inference.variational.ascent.Momentum;
import org.ngfa.core.internal.inference.variational.ascent.StoppingRule;
import org.ngfa.core.internal.inference.variational.search.Search;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.recipe.InclusionOdds;

/**
 * A variational engine: it reads the steps of a fit from the settings, and runs them.
 *
 * @param collapsing whether π is integrated out
 * @param odds the prior odds of inclusion, if they are not those that go with the collapsing
 * @param steps the starts and moves to choose from
 * @param presets its own defaults for some settings
 * @param asInThePaper whether it truncates at the narrowest view and answers with one fit, as the paper does
 */
public record VariationalEngine(
        String name,
        String description,
        Collapsing collapsing,
        Optional<InclusionOdds> odds,
        StepChoices steps,
        Map<String, String> presets,
        boolean asInThePaper)
        implements InferenceEngine {
    /** A search finds its large factors first, and spends most of its sweeps on the last small ones. */
    private static final int SWEEPS_OF_A_REFIT = 200;

    private static final Setting<String> POSTERIOR = Setting.choice(
            "posterior",
            "coupled",
            List.of("coupled", "factorised"),
            "Whether a loading's size is inferred given that it is not zero (coupled), or apart from that as in the paper");
    private static final Setting<Boolean> SEARCH = Setting.flag(
            "search",
            true,
            "Whether to add and remove factors during the fit, where that raises the evidence lower bound");
    private static final Setting<Boolean> EXTRAPOLATE =
            Setting.flag("extrapolate", true, "Extrapolate the posterior between sweeps");
    private static final Setting<Integer> RESTARTS = Setting.count(
            "restarts",
            1,
            1,
            "The number of fits from different starts. The one with the highest evidence lower bound is kept");
    private static final Setting<Integer> MAX_ITERATIONS = Setting.count(
            "max-iterations",
            10_000,
            1,
            "The most sweeps of updates from each start, including those that the search spends on trials");
    private static final Setting<Integer> MEMBER_ITERATIONS = Setting.count(
            "member-iterations",
            120,
            1,
            "The most sweeps of each fit in a consensus. Longer fits find more small factors");
    private static final Setting<Double> TOLERANCE = Setting.positive(
            "tolerance",
            StoppingRule.USUAL_TOLERANCE,
            "The fit ends when sweeps change the evidence lower bound by less than this for each observed value");

    /** An engine of the built-in steps, which has yet to be named. */
    public static VariationalEngine of(Collapsing collapsing) {
        return new VariationalEngine("", "", collapsing, Optional.empty(), StepChoices.builtIn(), Map.of(), false);
    }

    public VariationalEngine named(String newName, String newDescription) {
        return new VariationalEngine(newName, newDescription, collapsing, odds, steps, presets, asInThePaper);
    }

    public VariationalEngine withOdds(InclusionOdds other) {
        return new VariationalEngine(name, description, collapsing, Optional.of(other), steps, presets, asInThePaper);
    }

    public VariationalEngine withSteps(StepChoices others) {
        return new VariationalEngine(name, description, collapsing, odds, others, presets, asInThePaper);
    }

    public VariationalEngine withPreset(String key, String value) {
        return new VariationalEngine(
                name,
                description,
                collapsing,
                odds,
                steps,
                Settings.of(presets).with(key, value).asMap(),
                asInThePaper);
    }

    public VariationalEngine keepingToThePaper() {
        return new VariationalEngine(name, description, collapsing, odds, steps, presets, true);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                POSTERIOR,
                steps.startSetting(),
                StepChoices.START_PRECISION,
                SEARCH,
                steps.movesSetting(),
                EXTRAPOLATE,
                RESTARTS,
                MAX_ITERATIONS,
                MEMBER_ITERATIONS,
                TOLERANCE);
    }

    @Override
    public Engine kind() {
        return collapsing == Collapsing.COLLAPSED ? Engine.COLLAPSED : Engine.MEAN_FIELD;
    }

    @Override
    public Abilities abilities(Settings settings) {
        Abilities plain = Abilities.of(settings);
        boolean searches = settings.get(SEARCH);
        return new Abilities(
                (searches ? plain.withRefitsOf(MAX_ITERATIONS.key(), SWEEPS_OF_A_REFIT) : plain).forRefits(),
                steps.start(settings).dependsOnDataAlone() && settings.get(RESTARTS) == 1,
                searches ? Optional.of(plain.forRefits().with(SEARCH.key(), false)) : Optional.empty(),
                asInThePaper ? Optional.empty() : Optional.of(ofAMember(settings)),
                true);
    }

    private static Settings ofAMember(Settings settings) {
        return settings.with(
                MAX_ITERATIONS.key(), Math.min(settings.get(MAX_ITERATIONS), settings.get(MEMBER_ITERATIONS)));
    }

    @Override
    public int automaticCeiling(Passes data, Settings settings) {
        return asInThePaper
                ? data.views().stream().mapToInt(ScaledView::size).min().orElseThrow()
                : InferenceEngine.super.automaticCeiling(data, settings);
    }

    @Override
    public void check(Model model, Settings settings) {
        steps.moves(settings);
        if (!isCoupled(settings)
                && !model.views().stream().allMatch(view -> view.loadings().isSpikeAndSlab())) {
            throw new InputException("'" + name
                    + "' has posterior=factorised, which serves only loadings=spike-and-slab. Set posterior=coupled.");
        }
    }

    @Override
    public Posterior infer(Model model, Passes data, Settings settings, FitContext context) {
        RecipeSteps recipe = new RecipeSteps(
                steps.start(settings),
                settings.get(SEARCH) ? Optional.of(Search.of(steps.moves(settings))) : Optional.empty(),
                settings.get(EXTRAPOLATE) ? Momentum.DEFAULT : Accelerator.NONE,
                StoppingRule.of(settings.get(TOLERANCE), settings.get(MAX_ITERATIONS)),
                settings.get(RESTARTS));
        return new VariationalFit(
                        VariationalProblem.of(model, data, collapsing, isCoupled(settings))
                                .withOdds(odds),
                        recipe,
                        context)
                .run();
    }

    private static boolean isCoupled(Settings settings) {
        return settings.get(POSTERIOR).equals("coupled");
    }
}
