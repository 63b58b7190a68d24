package org.ngfa.core.internal.inference.gibbs;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.core.TracePoint;
import org.ngfa.core.internal.inference.gibbs.move.ChainState;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/**
 * All that a checkpoint holds. The lists grow as the fit goes on.
 *
 * @param states the chains that have a start so far
 * @param averages one for each chain, from when all have a start
 * @param trace a point for each step that all chains have taken
 */
record SamplerRun(List<ChainState> states, List<ChainAverage> averages, List<TracePoint> trace) {
    private static final int VERSION = 2;

    static SamplerRun fresh() {
        return new SamplerRun(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    static SamplerRun decode(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        int format = in.integer();
        if (format > VERSION) {
            throw new InputException(
                    "The checkpoint is from another version of 'gibbs'. Start again without --resume.");
        }
        return new SamplerRun(
                in.list(() -> ChainState.read(in, format)), in.list(() -> ChainAverage.read(in)), in.trace());
    }

    byte[] encode() {
        StateWriter out = new StateWriter();
        out.numbers(VERSION);
        out.list(states, state -> state.write(out));
        out.list(averages, average -> average.write(out));
        out.trace(trace);
        return out.toBytes();
    }
}
