package org.ngfa.core.internal.inference.gibbs;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.inference.gibbs.move.ChainStarts;
import org.ngfa.core.internal.inference.gibbs.move.ChainState;
import org.ngfa.core.internal.inference.gibbs.move.GibbsMove;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.numerics.Draws;

/**
 * A whole fit by sampling: a start, then all chains step by step, side by side. Each step of each chain
 * has its own random stream, so a checkpoint needs no generator and the threads change no number.
 *
 * @param variational gives a fit to start from, of no more factors than the truncation of {@code ceiling}
 */
public record GibbsFit(
        ModelOnData ceiling, SamplerPlan plan, Function<FitContext, Posterior> variational, FitContext context) {
    private static final int LEAST_SPARE_FACTORS = 4;
    private static final int START = -1;
    private static final int COMPLETION = 0;

    /** Fits, from the context's checkpoint if it has one. */
    public Posterior run() {
        SamplerRun run = context.checkpoints().saved().map(SamplerRun::decode).orElseGet(SamplerRun::fresh);
        if (run.averages().isEmpty()) {
            start(run);
        }
        GibbsMove step = GibbsMove.step(ceiling.withTruncation(run.states().get(0).factors));
        while (run.trace().size() < plan.steps()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The fit was interrupted.");
            }
            advance(run, step);
            context.checkpoints().offer(run::encode);
        }
        Consensus consensus = new Consensus(run.averages());
        return consensus.answer(ceiling, ChainDiagnostics.of(run, consensus, plan, ceiling.data()), plan.kept());
    }

    private void start(SamplerRun run) {
        List<ChainState> states = run.states();
        Optional<Posterior> fit = plan.dispersed() ? Optional.empty() : Optional.of(variationalFit(run));
        while (states.size() < plan.chains()) {
            RandomGenerator random = stream(states.size(), START);
            states.add(fit.map(start -> ChainStarts.from(start, ceiling, random))
                    .orElseGet(() -> ChainStarts.dispersed(ceiling, random)));
        }
        int needed = states.stream().mapToInt(state -> state.factors).max().orElseThrow();
        int roomy = needed + Math.max(LEAST_SPARE_FACTORS, needed / 4);
        ModelOnData model = plan.fitted()
                ? ceiling.withTruncation(Math.min(roomy, ceiling.model().truncation()))
                : ceiling;
        for (int chain = 0; chain < states.size(); chain++) {
            states.set(chain, ChainStarts.completed(states.get(chain), model, stream(chain, COMPLETION)));
            run.averages().add(ChainAverage.empty(states.get(chain)));
        }
    }

    /** All chains start in one mode, so that their factors can be aligned. An interrupted start is begun again. */
    private Posterior variationalFit(SamplerRun run) {
        return variational.apply(FitContext.defaults()
                .withSeed(context.seed())
                .withProgress(point -> context.checkpoints().offer(run::encode)));
    }

    /** The trace has the chains' mean log likelihood, and their mean number of factors with a loading. */
    private void advance(SamplerRun run, GibbsMove step) {
        int number = run.trace().size() + 1;
        ceiling.data().workers().run(plan.chains(), chain -> {
            ChainState state = run.states().get(chain);
            step.apply(state, stream(chain, number));
            if (!Double.isFinite(state.logLikelihood)) {
                throw new ArithmeticException("The likelihood is no longer finite, so the sampler was stopped.");
            }
            if (plan.keeps(number)) {
                run.averages()
                        .get(chain)
                        .add(state, ceiling.fixed().learnsAllOffsets(), ceiling::isGaussian, plan.kept());
            }
        });
        TracePoint point = new TracePoint(number, mean(run, state -> state.logLikelihood), (int)
                Math.round(mean(run, state -> state.occupied().length)));
        run.trace().add(point);
        context.progress().accept(point);
    }

    private static double mean(SamplerRun run, ToDoubleFunction<ChainState> value) {
        return run.states().stream().mapToDouble(value).average().orElseThrow();
    }

    private RandomGenerator stream(int chain, int step) {
        return Draws.stream(context.seed(), chain, step);
    }
}
