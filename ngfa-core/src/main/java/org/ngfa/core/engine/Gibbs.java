package org.ngfa.core.engine;

import java.util.List;
import java.util.Map;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.gibbs.GibbsFit;
import org.ngfa.core.internal.gibbs.Plan;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.internal.prior.GammaNoise;
import org.ngfa.core.internal.prior.GammaSlab;
import org.ngfa.core.internal.prior.HierarchicalBeta;
import org.ngfa.core.internal.variational.Counting;
import org.ngfa.core.internal.variational.Problem;
import org.ngfa.core.internal.variational.Schedule;
import org.ngfa.core.internal.variational.VariationalFit;
import org.ngfa.core.prior.Engine;

/** A Gibbs sampler for the model of {@link Cvi}, with the view-level inclusion probabilities integrated out. */
public final class Gibbs extends ModelEngine {
    private static final String NAME = "gibbs";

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
            "Start each chain from a variational fit, or at random");

    /** A start need not converge as far as a fit. */
    private static final Schedule STARTING = new Schedule(true, true, true, 1, 400, 1e-5);

    /** With the built-in priors. */
    public Gibbs() {
        this(Priors.builtIn());
    }

    /** With these priors to choose from. */
    public Gibbs(Priors priors) {
        super(new ModelSettings(
                NAME,
                Engine.GIBBS,
                priors,
                List.of(CHAINS, MAX_ITERATIONS, BURN_IN, THINNING, START),
                Map.of("noise", "sample")));
    }

    @Override
    public String description() {
        return "Collapsed Gibbs sampling of the model of cvi, in several chains";
    }

    @Override
    public FittedModel fitPrepared(PreparedData data, Settings given, FitContext context) {
        Settings settings = resolve(given);
        Plan plan = new Plan(
                settings.get(CHAINS),
                settings.get(MAX_ITERATIONS),
                settings.get(BURN_IN),
                settings.get(THINNING),
                settings.get(START).equals("random"),
                settings.get(ModelSettings.MAX_FACTORS).isEmpty());
        int ceiling = plan.dispersed() ? DISPERSED_CEILING : VariationalMethod.AUTOMATIC_CEILING;
        return model().fit(
                        data,
                        settings,
                        ceiling,
                        context.seed(),
                        spec -> new GibbsFit(data, spec, plan, own -> start(data, spec, own), context).run());
    }

    /** A fit under the paper's hyperparameters, since the chosen priors may be for the sampler alone. */
    private static Posterior start(PreparedData data, ModelSpec sampled, FitContext context) {
        ModelSpec standard = new ModelSpec(
                new HierarchicalBeta(1, 0.1, 0.1),
                new GammaSlab(0.1, 0.1, false),
                new GammaNoise(0.1, 0.1, sampled.noise().sharing()),
                sampled.truncation(),
                sampled.offsets(),
                sampled.noiseFloor());
        return new VariationalFit(new Problem(data, standard, Counting.COLLAPSED, true), STARTING, context).run();
    }
}
