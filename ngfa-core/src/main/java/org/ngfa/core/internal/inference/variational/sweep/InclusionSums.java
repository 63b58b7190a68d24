package org.ngfa.core.internal.inference.variational.sweep;

import org.ngfa.core.Series;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Spike;

/** The model's spike for one factor after another in a block of features: it sets each ρ, and sums the counts and the entropy. */
final class InclusionSums implements Spike {
    /** ρ stays 1e-12 from 0 and 1, so that its logarithms and the slab's moments can be recovered from it. */
    static final double GREATEST_LOG_ODDS = 27.6;

    private static final Series NOTHING = Series.of(0, 0, 0, 0, 0);

    private final double[] logOdds;

    /** The odds of the less likely of on and off, and their logarithms. */
    private final double[] smallOdds;

    private final double[] logSmallOdds;
    private Collapsing.PriorOdds priorLogOdds = (own, odds) -> {};
    private Series sums = NOTHING;

    InclusionSums(int size) {
        logOdds = new double[size];
        smallOdds = new double[size];
        logSmallOdds = new double[size];
    }

    /** This spike, for the next factor. */
    Spike under(Collapsing.PriorOdds odds) {
        priorLogOdds = odds;
        sums = NOTHING;
        return this;
    }

    @Override
    public void include(Block block, double[] logBayesFactors) {
        System.arraycopy(logBayesFactors, 0, logOdds, 0, logOdds.length);
        priorLogOdds.addTo(block.inclusions(), logOdds);
        findLogSmallOdds();
        System.arraycopy(logSmallOdds, 0, smallOdds, 0, smallOdds.length);
        Elementwise.exp(smallOdds, smallOdds.length);
        sums = add(block.inclusions());
    }

    /** The four {@link ViewFactor.Inclusions}, then the entropy. */
    Series sums() {
        return sums;
    }

    private void findLogSmallOdds() {
        for (int i = 0; i < logOdds.length; i++) {
            logSmallOdds[i] = Math.max(-Math.abs(logOdds[i]), -GREATEST_LOG_ODDS);
        }
    }

    /** Only the sum of log(1 + odds) is needed, so one logarithm is taken of a strip's product, which cannot overflow. */
    private Series add(double[] inclusions) {
        double totals = 1;
        double logTotals = 0;
        double ones = 0;
        double spread = 0;
        double logNoOnes = 0;
        double logNoZeros = 0;
        double entropy = 0;
        for (int i = 0; i < inclusions.length; i++) {
            double on = logOdds[i] > 0 ? 1 : 0;
            double likelier = 1 / (1 + smallOdds[i]);
            double unlikelier = smallOdds[i] * likelier;
            inclusions[i] = on * likelier + (1 - on) * unlikelier;
            totals *= 1 + smallOdds[i];
            ones += inclusions[i];
            spread += likelier * unlikelier;
            logNoOnes += on * logSmallOdds[i];
            logNoZeros += (1 - on) * logSmallOdds[i];
            entropy -= unlikelier * logSmallOdds[i];
            if ((i + 1) % Strip.LINES == 0 || i + 1 == inclusions.length) {
                logTotals += Math.log(totals);
                totals = 1;
            }
        }
        return Series.of(ones, spread, logNoOnes - logTotals, logNoZeros - logTotals, entropy + logTotals);
    }
}
