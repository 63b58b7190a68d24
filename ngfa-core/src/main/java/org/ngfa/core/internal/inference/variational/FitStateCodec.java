package org.ngfa.core.internal.inference.variational;

import java.util.List;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.internal.inference.variational.ascent.Ascent;
import org.ngfa.core.internal.inference.variational.ascent.Extrapolation;
import org.ngfa.core.internal.inference.variational.ascent.Shear;
import org.ngfa.core.internal.inference.variational.search.SearchStage;
import org.ngfa.core.internal.inference.variational.search.SearchTally;
import org.ngfa.core.internal.inference.variational.sweep.Identities;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.binding.BeliefCodec;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;

/**
 * A {@link FitState} as bytes, exactly. The store around it checks that the bytes are whole and belong to this fit.
 * Format 1 has one fixed column, no state of the scores, and the two numbers of the Gaussian slab as a pair's state.
 * Formats 1 and 2 extrapolate the scores alone, and their search starts afresh. Up to format 3 there is no tally of
 * the moves, and the factors have no identities.
 */
final class FitStateCodec {
    private static final int FORMAT = 4;
    private static final List<Restart.Outcome> OUTCOMES =
            List.of(Restart.Outcome.RUNNING, Restart.Outcome.CONVERGED, Restart.Outcome.OUT_OF_SWEEPS);

    private final StateReader in;
    private final int format;

    private FitStateCodec(byte[] bytes) {
        in = new StateReader(bytes);
        format = in.integer();
        if (format > FORMAT) {
            throw new InputException("The checkpoint was written by a newer version of ngfa. Resume with that one.");
        }
    }

    static byte[] encode(FitState state) {
        StateWriter out = new StateWriter();
        out.numbers(FORMAT, state.restart(), state.earlierSweeps());
        out.list(
                Stream.concat(Stream.of(state.current()), state.best().stream()).toList(), run -> write(out, run));
        return out.toBytes();
    }

    static FitState decode(byte[] bytes) {
        return new FitStateCodec(bytes).readFit();
    }

    private FitState readFit() {
        int restart = in.integer();
        int earlierSweeps = in.integer();
        List<Restart> runs = in.list(this::readRestart);
        return new FitState(
                restart, earlierSweeps, runs.get(0), runs.stream().skip(1).findFirst());
    }

    private static void write(StateWriter out, Restart run) {
        Ascent ascent = run.ascent();
        write(out, ascent.posterior());
        out.array(ascent.earlier().scores());
        out.list(ascent.earlier().loadings(), out::array);
        out.list(ascent.earlier().ones(), out::array);
        out.list(List.of(ascent.earlier().shear().matrix()), out::array);
        out.numbers(
                ascent.streak() - ascent.overshoots(),
                ascent.quiet(),
                ascent.swept() ? 1 : 0,
                run.sweeps(),
                run.record());
        out.numbers(
                run.stage().growing() ? 1 : 0, run.stage().turn(), run.stage().failures());
        out.array(run.tally().numbers().toArray());
        out.trace(run.trace());
        out.numbers(OUTCOMES.indexOf(run.outcome()));
    }

    private Restart readRestart() {
        VariationalState posterior = readPosterior();
        Extrapolation earlier = readEarlier();
        // One of the streak and the overshoots is always 0, so their difference holds both.
        int difference = in.integer();
        Ascent ascent = new Ascent(
                posterior, earlier, Math.max(difference, 0), Math.max(-difference, 0), in.integer(), in.integer() == 1);
        return new Restart(
                ascent,
                in.integer(),
                in.number(),
                readStage(),
                format < 4 ? SearchTally.NONE : new SearchTally(Series.of(in.array())),
                in.trace(),
                OUTCOMES.get(in.integer()));
    }

    private SearchStage readStage() {
        if (format == 2) {
            // Two numbers of a search in another order.
            in.number();
            in.number();
        }
        return format < 3 ? SearchStage.FIRST : new SearchStage(in.integer() == 1, in.integer(), in.integer());
    }

    private Extrapolation readEarlier() {
        return format < 3
                ? new Extrapolation(in.array(), List.of(), List.of(), Shear.NONE)
                : new Extrapolation(
                        in.array(),
                        in.list(in::array),
                        in.list(in::array),
                        new Shear(in.list(in::array).toArray(double[][]::new)));
    }

    private static void write(StateWriter out, VariationalState posterior) {
        out.list(posterior.scores().states(), state -> out.array(state.toArray()));
        out.numbers(posterior.scores().fixed());
        out.list(posterior.scores().identities().ofFactors(), identity -> out.numbers(identity));
        out.numbers(posterior.scores().identities().next());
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
            out.array(view.parameters().toArray());
        });
        BeliefCodec.write(out, posterior.belief());
        out.array(posterior.scoreCosts().toArray());
        out.numbers(posterior.elbo());
    }

    private VariationalState readPosterior() {
        List<Series> states = in.list(() -> format == 1 ? Series.of() : Series.of(in.array()));
        int fixed = format == 1 ? 1 : in.integer();
        return new VariationalState(
                new Scores(
                        states,
                        format < 4
                                ? Identities.first(states.size())
                                : new Identities(in.list(in::integer), in.integer()),
                        fixed,
                        in.array(),
                        in.array()),
                in.list(() -> new ViewLoadings(in.list(this::readPair), fixed, in.array(), in.array(), in.array())),
                in.list(() ->
                        new Precisions(in.array(), in.array(), format == 1 ? Series.of() : Series.of(in.array()))),
                BeliefCodec.read(in),
                Series.of(in.array()),
                in.number());
    }

    private static void write(StateWriter out, ViewFactor pair) {
        ViewFactor.Inclusions counts = pair.inclusions();
        out.numbers(pair.factor(), pair.age(), counts.ones(), counts.spread(), counts.logNoOnes(), counts.logNoZeros());
        out.array(pair.state().toArray());
        out.numbers(pair.ownElbo(), pair.fitGain());
    }

    private ViewFactor readPair() {
        return new ViewFactor(
                in.integer(),
                in.integer(),
                new ViewFactor.Inclusions(in.number(), in.number(), in.number(), in.number()),
                format == 1 ? Series.of(in.number(), in.number()) : Series.of(in.array()),
                in.number(),
                in.number());
    }
}
