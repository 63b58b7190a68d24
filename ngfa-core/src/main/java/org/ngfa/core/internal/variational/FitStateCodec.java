package org.ngfa.core.internal.variational;

import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.BeliefCodec;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/** A {@link FitState} as bytes, exactly. The store around it checks that the bytes are whole and belong to this fit. */
final class FitStateCodec {
    private static final int FORMAT = 1;

    private FitStateCodec() {}

    static byte[] encode(FitState state) {
        StateWriter out = new StateWriter();
        out.numbers(FORMAT, state.restart(), state.earlierSweeps());
        out.list(
                Stream.concat(Stream.of(state.current()), state.best().stream()).toList(), run -> write(out, run));
        return out.toBytes();
    }

    static FitState decode(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        if (in.integer() != FORMAT) {
            throw new InputException("The checkpoint was written by a newer version of ngfa. Resume with that one.");
        }
        int restart = in.integer();
        int earlierSweeps = in.integer();
        List<Run> runs = in.list(() -> readRun(in));
        return new FitState(
                restart, earlierSweeps, runs.get(0), runs.stream().skip(1).findFirst());
    }

    private static void write(StateWriter out, Run run) {
        Ascent ascent = run.ascent();
        write(out, ascent.posterior());
        out.array(ascent.earlierScores());
        out.numbers(ascent.run(), ascent.quiet(), ascent.swept() ? 1 : 0, run.sweeps(), run.record());
        out.trace(run.trace());
        out.numbers(run.outcome() == Run.Outcome.RUNNING ? 0 : run.outcome() == Run.Outcome.CONVERGED ? 1 : 2);
    }

    private static Run readRun(StateReader in) {
        Ascent ascent = new Ascent(readPosterior(in), in.array(), in.integer(), in.integer(), in.integer() == 1);
        List<Run.Outcome> outcomes = List.of(Run.Outcome.RUNNING, Run.Outcome.CONVERGED, Run.Outcome.OUT_OF_SWEEPS);
        return new Run(ascent, in.integer(), in.number(), in.trace(), outcomes.get(in.integer()));
    }

    private static void write(StateWriter out, VariationalState posterior) {
        out.numbers(posterior.factors());
        out.array(posterior.scores().mean());
        out.array(posterior.scores().variance());
        out.list(posterior.loadings(), view -> {
            out.list(view.pairs(), pair -> write(out, pair));
            out.array(view.inclusion());
            out.array(view.mean());
            out.array(view.variance());
        });
        out.list(posterior.noise(), view -> {
            out.array(view.bySample());
            out.array(view.byFeature());
        });
        BeliefCodec.write(out, posterior.belief());
        out.array(posterior.scoreCosts().toArray());
        out.numbers(posterior.bound());
    }

    private static VariationalState readPosterior(StateReader in) {
        return new VariationalState(
                new Scores(in.integer(), in.array(), in.array()),
                in.list(() -> new Loadings(in.list(() -> readPair(in)), in.array(), in.array(), in.array())),
                in.list(() -> new Precisions(in.array(), in.array())),
                BeliefCodec.read(in),
                Series.of(in.array()),
                in.number());
    }

    private static void write(StateWriter out, Pair pair) {
        out.numbers(pair.factor(), pair.age(), pair.ones(), pair.spread(), pair.logNoOnes(), pair.logNoZeros());
        out.numbers(pair.slabCount(), pair.slabSquares(), pair.ownBound(), pair.fitGain());
    }

    private static Pair readPair(StateReader in) {
        return new Pair(
                in.integer(),
                in.integer(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number());
    }
}
