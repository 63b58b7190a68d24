package org.ngfa.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.TracePoint;
import org.ngfa.core.internal.inference.variational.ascent.Ascent;
import org.ngfa.core.internal.inference.variational.ascent.Pruning;
import org.ngfa.core.internal.inference.variational.search.FactorSearch;
import org.ngfa.core.internal.inference.variational.search.SearchStage;
import org.ngfa.core.internal.inference.variational.search.SearchTally;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;

/**
 * One restart, at a point from which it can go on.
 *
 * @param ascent the sweeps that are kept
 * @param sweeps all sweeps so far, trials included
 * @param record the best ELBO that a search has started from, which every later move must beat
 * @param stage where the search stands
 * @param tally what the moves have brought, in this restart and those before it
 * @param trace a point for each kept sweep
 * @param outcome whether and why it has ended
 */
record Restart(
        Ascent ascent,
        int sweeps,
        double record,
        SearchStage stage,
        SearchTally tally,
        List<TracePoint> trace,
        Outcome outcome) {
    enum Outcome {
        RUNNING,
        CONVERGED,
        OUT_OF_SWEEPS
    }

    static Restart from(VariationalState start, SearchTally tally) {
        return new Restart(
                Ascent.from(start), 0, Double.NEGATIVE_INFINITY, SearchStage.FIRST, tally, List.of(), Outcome.RUNNING);
    }

    Restart advanced(Ascent next, int moreSweeps, double newRecord) {
        List<TracePoint> longer = new ArrayList<>(trace);
        longer.add(new TracePoint(
                sweeps + moreSweeps, next.elbo(), next.posterior().factors()));
        return new Restart(next, sweeps + moreSweeps, newRecord, stage, tally, longer, outcome);
    }

    /** After a round of search, whose sweeps are yet to be counted. */
    Restart after(FactorSearch.Outcome round) {
        return new Restart(ascent, sweeps, record, round.stage(), round.tally(), trace, outcome);
    }

    Restart having(int moreSweeps) {
        return new Restart(ascent, sweeps + moreSweeps, record, stage, tally, trace, outcome);
    }

    /** The ELBO's gain in the last kept sweep; infinite just after a setback, and while a pair is too young to judge. */
    double lastGain() {
        int last = trace.size() - 1;
        return last < 1 || ascent.streak() < 2 || ascent.posterior().youngest() <= Pruning.GRACE
                ? Double.POSITIVE_INFINITY
                : trace.get(last).objective() - trace.get(last - 1).objective();
    }

    Restart ended(Outcome how, int moreSweeps) {
        Restart last = moreSweeps == 0 ? this : advanced(ascent, moreSweeps, record);
        return new Restart(ascent, last.sweeps, record, stage, tally, last.trace, how);
    }
}
