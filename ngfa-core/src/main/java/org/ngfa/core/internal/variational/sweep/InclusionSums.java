package org.ngfa.core.internal.variational.sweep;

import java.util.function.DoubleUnaryOperator;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Spike;

/** The model's spike for one factor in a strip of features: it sets each ρ, and sums the counts and the entropy. */
final class InclusionSums implements Spike {
    /** ρ stays 1e-12 from 0 and 1, so that its logarithms and the slab's moments can be recovered from it. */
    static final double GREATEST_LOG_ODDS = 27.6;

    private static final double LEAST_ODDS = Math.exp(-GREATEST_LOG_ODDS);

    private final DoubleUnaryOperator priorLogOdds;
    private double ones;
    private double spread;
    private double logNoOnes;
    private double logNoZeros;
    private double entropy;

    /** A loading's prior log odds are a function of its own present ρ. */
    InclusionSums(DoubleUnaryOperator priorLogOdds) {
        this.priorLogOdds = priorLogOdds;
    }

    @Override
    public void include(Block block, double[] logBayesFactors) {
        double[] inclusions = block.inclusions();
        for (int i = 0; i < inclusions.length; i++) {
            inclusions[i] = include(priorLogOdds.applyAsDouble(inclusions[i]) + logBayesFactors[i]);
        }
    }

    /** The four {@link ViewFactor.Counts}, then the entropy. */
    Series sums() {
        return Series.of(ones, spread, logNoOnes, logNoZeros, entropy);
    }

    private double include(double logOdds) {
        boolean certain = Math.abs(logOdds) >= GREATEST_LOG_ODDS;
        double size = certain ? GREATEST_LOG_ODDS : Math.abs(logOdds);
        double smallOdds = certain ? LEAST_ODDS : Math.exp(-size);
        double logLikelier = smallOdds < 1e-5 ? smallOdds * (smallOdds / 2 - 1) : -Math.log(1 + smallOdds);
        double likelier = 1 / (1 + smallOdds);
        double unlikelier = smallOdds * likelier;
        double inclusion = logOdds > 0 ? likelier : unlikelier;
        ones += inclusion;
        spread += likelier * unlikelier;
        logNoOnes += logOdds > 0 ? logLikelier - size : logLikelier;
        logNoZeros += logOdds > 0 ? logLikelier : logLikelier - size;
        entropy += unlikelier * size - logLikelier;
        return inclusion;
    }
}
