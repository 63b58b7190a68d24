package org.ngfa.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.ngfa.core.FitContext;
import org.ngfa.core.TracePoint;

/** Runs a method from each of its random starts and keeps the best, with progress, traces and checkpoints. */
final class Starts {
    private final LongFunction<Run> begin;
    private final FitContext context;
    private int start;
    private int iterations;
    private Attempt current;
    private Attempt best;

    /** A run with its trace. */
    record Attempt(Run run, List<TracePoint> trace) {
        void pass(Tape tape) {
            run.pass(tape);
            double[] objectives =
                    tape.pass(trace.stream().mapToDouble(TracePoint::objective).toArray());
            double[] factors =
                    tape.pass(trace.stream().mapToDouble(TracePoint::factors).toArray());
            for (int i = trace.size(); i < objectives.length; i++) {
                trace.add(new TracePoint(i + 1, objectives[i], (int) factors[i]));
            }
        }
    }

    /** {@code begin} makes a run from a seed. */
    Starts(LongFunction<Run> begin, FitContext context) {
        this.begin = begin;
        this.context = context;
        current = attempt();
        best = current;
    }

    Attempt best(int starts, int mostIterations) {
        context.checkpoints().saved().ifPresent(saved -> Tape.read(saved, this::pass));
        while (true) {
            while (current.trace().size() < mostIterations && !current.run().isFinished()) {
                step();
                context.checkpoints().offer(() -> Tape.write(this::pass));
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
        return new Attempt(begin.apply(Variates.derive(context.seed(), start)), new ArrayList<>());
    }

    private void pass(Tape tape) {
        int before = start;
        start = tape.pass(start);
        iterations = tape.pass(iterations);
        if (start != before) {
            current = attempt();
        }
        current.pass(tape);
        if (start > 0) {
            best.pass(tape);
        }
    }
}
