package org.ngfa.core.internal.variational.sweep;

import org.ngfa.core.Series;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Spike;

/** The model's spike for one factor in a strip of features: it sets each ρ, and sums the counts and the entropy. */
final class InclusionSums implements Spike {
    /** ρ stays 1e-12 from 0 and 1, so that its logarithms and the slab's moments can be recovered from it. */
    static final double GREATEST_LOG_ODDS = 27.6;

    private final Counting.PriorOdds priorLogOdds;
    private double ones;
    private double spread;
    private double logNoOnes;
    private double logNoZeros;
    private double entropy;

    InclusionSums(Counting.PriorOdds priorLogOdds) {
        this.priorLogOdds = priorLogOdds;
    }

    @Override
    public void include(Block block, double[] logBayesFactors) {
        double[] inclusions = block.inclusions();
        int count = inclusions.length;
        double[] logOdds = logBayesFactors.clone();
        priorLogOdds.addTo(inclusions, logOdds);
        double[] smallOdds = new double[count];
        for (int i = 0; i < count; i++) {
            smallOdds[i] = -Math.min(Math.abs(logOdds[i]), GREATEST_LOG_ODDS);
        }
        double[] logSmallOdds = smallOdds.clone();
        Elementwise.exp(smallOdds, count);
        double[] logTotals = new double[count];
        for (int i = 0; i < count; i++) {
            logTotals[i] = 1 + smallOdds[i];
        }
        Elementwise.log(logTotals, count);
        for (int i = 0; i < count; i++) {
            inclusions[i] = add(logOdds[i] > 0 ? 1 : 0, smallOdds[i], logSmallOdds[i], logTotals[i]);
        }
    }

    /** The four {@link ViewFactor.Counts}, then the entropy. */
    Series sums() {
        return Series.of(ones, spread, logNoOnes, logNoZeros, entropy);
    }

    /** Adds one loading and returns its ρ. {@code on} is 1 if it is likelier on than off, and otherwise 0. */
    private double add(double on, double smallOdds, double logSmallOdds, double logTotal) {
        double likelier = 1 / (1 + smallOdds);
        double unlikelier = smallOdds * likelier;
        double inclusion = on * likelier + (1 - on) * unlikelier;
        ones += inclusion;
        spread += likelier * unlikelier;
        logNoOnes += on * logSmallOdds - logTotal;
        logNoZeros += (1 - on) * logSmallOdds - logTotal;
        entropy += logTotal - unlikelier * logSmallOdds;
        return inclusion;
    }
}
