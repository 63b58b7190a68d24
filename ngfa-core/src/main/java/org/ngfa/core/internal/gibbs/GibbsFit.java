package org.ngfa.core.internal.gibbs;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.numerics.Draws;

/**
 * A whole fit by sampling: a start for each chain, then all chains step by step, side by side. Each step of each chain
 * has its own random stream, so a checkpoint needs no generator and the threads change no number.
 */
public final class GibbsFit {
    private static final int LEAST_SPARE_FACTORS = 4;
    private static final int START = -1;
    private static final int COMPLETION = 0;

    private final PreparedData data;
    private final ModelSpec ceiling;
    private final Plan plan;
    private final Function<FitContext, Posterior> variational;
    private final FitContext context;

    /** {@code variational} gives a fit to start from, of no more factors than the model's truncation. */
    public GibbsFit(
            PreparedData data,
            ModelSpec model,
            Plan plan,
            Function<FitContext, Posterior> variational,
            FitContext context) {
        this.data = data;
        this.ceiling = model;
        this.plan = plan;
        this.variational = variational;
        this.context = context;
    }

    /** Fits, from the context's checkpoint if it has one. */
    public Posterior run() {
        Run run = context.checkpoints().saved().map(Run::decode).orElseGet(Run::fresh);
        if (run.averages().isEmpty()) {
            start(run);
        }
        Move step = Move.step(Target.of(truncatedAt(run.states().get(0).factors), data));
        while (run.trace().size() < plan.steps()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The fit was interrupted.");
            }
            advance(run, step);
            context.checkpoints().offer(run::encode);
        }
        Consensus consensus = new Consensus(run.averages());
        return consensus.answer(data, ceiling.noiseBySample(), Verdict.of(run, consensus, plan, data));
    }

    private void start(Run run) {
        List<State> states = run.states();
        while (states.size() < plan.chains()) {
            RandomGenerator random = stream(states.size(), START);
            if (plan.dispersed()) {
                states.add(Starts.dispersed(Target.of(ceiling, data), random));
            } else {
                // An interrupted start is begun again, but those before it are kept.
                FitContext own = FitContext.defaults()
                        .withSeed(random.nextLong())
                        .withProgress(point -> context.checkpoints().offer(run::encode));
                states.add(Starts.from(variational.apply(own), ceiling, random));
            }
        }
        int needed = states.stream().mapToInt(state -> state.factors).max().orElseThrow();
        int roomy = needed + Math.max(LEAST_SPARE_FACTORS, needed / 4);
        ModelSpec model = plan.fitted() ? truncatedAt(Math.min(roomy, ceiling.truncation())) : ceiling;
        for (int chain = 0; chain < states.size(); chain++) {
            states.set(chain, Starts.completed(states.get(chain), model, stream(chain, COMPLETION)));
            run.averages().add(ChainAverage.empty(states.get(chain)));
        }
    }

    /** The trace has the chains' mean log likelihood, and their mean number of factors with a loading. */
    private void advance(Run run, Move step) {
        int number = run.trace().size() + 1;
        data.workers().run(plan.chains(), chain -> {
            State state = run.states().get(chain);
            step.apply(state, stream(chain, number));
            if (!Double.isFinite(state.logLikelihood)) {
                throw new ArithmeticException("The likelihood is no longer finite, so the sampler was stopped.");
            }
            if (plan.keeps(number)) {
                run.averages().get(chain).add(state, ceiling.offsets());
            }
        });
        TracePoint point = new TracePoint(number, mean(run, state -> state.logLikelihood), (int)
                Math.round(mean(run, state -> state.occupied().length)));
        run.trace().add(point);
        context.progress().accept(point);
    }

    private static double mean(Run run, ToDoubleFunction<State> value) {
        return run.states().stream().mapToDouble(value).average().orElseThrow();
    }

    private RandomGenerator stream(int chain, int step) {
        return Draws.stream(context.seed(), chain, step);
    }

    private ModelSpec truncatedAt(int factors) {
        return new ModelSpec(
                ceiling.inclusion(), ceiling.slab(), ceiling.noise(), factors, ceiling.offsets(), ceiling.noiseFloor());
    }
}
