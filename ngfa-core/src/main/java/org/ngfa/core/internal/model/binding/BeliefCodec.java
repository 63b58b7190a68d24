package org.ngfa.core.internal.model.binding;

import org.ngfa.core.Series;
import org.ngfa.core.numerics.StateReader;
import org.ngfa.core.numerics.StateWriter;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.Rate;

/** The state of an inclusion prior in a checkpoint. */
public final class BeliefCodec {
    private BeliefCodec() {}

    public static void write(StateWriter out, InclusionBelief belief) {
        out.list(belief.rates(), view -> out.list(view, rate -> out.array(parameters(rate))));
        out.numbers(belief.divergence());
        out.array(belief.memory().toArray());
    }

    public static InclusionBelief read(StateReader in) {
        return new InclusionBelief(in.list(() -> in.list(() -> rate(in.array()))), in.number(), Series.of(in.array()));
    }

    private static double[] parameters(Rate rate) {
        return rate instanceof Rate.Beta beta
                ? new double[] {beta.logOnes(), beta.logZeros(), beta.concentration()}
                : new double[] {((Rate.Fixed) rate).probability()};
    }

    private static Rate rate(double[] parameters) {
        return parameters.length == 1
                ? Rate.fixed(parameters[0])
                : new Rate.Beta(parameters[0], parameters[1], parameters[2]);
    }
}
