package org.ngfa.baselines.internal.common;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;

/** Runs a method from each of its random starts and keeps the best, with progress, traces and checkpoints. */
final class BestOfStarts {
    private final LongFunction<FitRun> begin;
    private final FitContext context;
    private int start;
    private int iterations;
    private Attempt current;
    private Attempt best;

    /** A run with its trace. */
    record Attempt(FitRun run, List<TracePoint> trace) {
        void sync(StateFields state) {
            run.sync(state);
            double[] objectives =
                    state.sync(trace.stream().mapToDouble(TracePoint::objective).toArray());
            double[] factors =
                    state.sync(trace.stream().mapToDouble(TracePoint::factors).toArray());
            for (int i = trace.size(); i < objectives.length; i++) {
                trace.add(new TracePoint(i + 1, objectives[i], (int) factors[i]));
            }
        }
    }

    /** {@code begin} makes a run from a seed. */
    BestOfStarts(LongFunction<FitRun> begin, FitContext context) {
        this.begin = begin;
        this.context = context;
        current = attempt();
        best = current;
    }

    Attempt best(int starts, int mostIterations) {
        context.checkpoints().saved().ifPresent(saved -> StateFields.read(saved, this::sync));
        while (true) {
            while (current.trace().size() < mostIterations && !current.run().isFinished()) {
                step();
                context.checkpoints().offer(() -> StateFields.write(this::sync));
            }
            if (current.run().merit() > best.run().merit()) {
                best = current;
            }
            if (++start >= starts) {
                return best;
            }
            current = attempt();
        }
    }

    /** The iterations of all starts together. */
    int iterations() {
        return iterations;
    }

    private void step() {
        double objective = current.run().step();
        int iteration = current.trace().size() + 1;
        if (!Double.isFinite(objective)) {
            throw new ArithmeticException("The objective stopped being finite at iteration " + iteration + ".");
        }
        int factors = current.run().factors();
        current.trace().add(new TracePoint(iteration, objective, factors));
        context.progress().accept(new TracePoint(++iterations, objective, factors));
    }

    private Attempt attempt() {
        return new Attempt(begin.apply(RandomStream.derive(context.seed(), start)), new ArrayList<>());
    }

    private void sync(StateFields state) {
        int before = start;
        start = state.sync(start);
        iterations = state.sync(iterations);
        if (start != before) {
            current = attempt();
        }
        current.sync(state);
        if (start > 0) {
            best.sync(state);
        }
    }
}
