package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import org.ngfa.core.internal.model.binding.FixedCount;
import org.ngfa.core.internal.model.binding.GaussianCount;
import org.ngfa.core.internal.model.binding.LeaveOneOut;
import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.prior.Count;
import org.ngfa.core.prior.Rate;

/**
 * How the inclusion probabilities π are treated: the one difference between the two variational engines. It gives the
 * prior's term in the update of a loading's inclusion, equation (8) of Yang and Koeppl (2018).
 */
public enum Collapsing {
    /** π is integrated out, and the counts are random, with the moments of (14). */
    COLLAPSED {
        @Override
        public Count ones(ViewFactor.Inclusions counts) {
            return new GaussianCount(counts.ones(), counts.spread(), counts.logNoOnes());
        }

        @Override
        public Count zeros(ViewFactor.Inclusions counts, int features) {
            return new GaussianCount(Math.max(features - counts.ones(), 0), counts.spread(), counts.logNoZeros());
        }

        /** E[log(a + n¬d)] − E[log(b + ñ¬d)]: the first term of (8), less its like for z = 0. */
        @Override
        PriorOdds logOdds(Rate.Beta rate, ViewFactor.Inclusions counts, int features) {
            GaussianCount ones = (GaussianCount) ones(counts);
            GaussianCount zeros = (GaussianCount) zeros(counts, features);
            LeaveOneOut on = new LeaveOneOut(ones, rate.logOnes(), false);
            LeaveOneOut off = new LeaveOneOut(zeros, rate.logZeros(), true);
            return (own, logOdds) -> {
                on.addTo(own, logOdds);
                off.addTo(own, logOdds);
            };
        }
    },

    /** π has its own q(π) = Beta(a + E[n], b + E[ñ]), with which the ELBO is the collapsed one at the mean counts. */
    MEAN_FIELD {
        @Override
        public Count ones(ViewFactor.Inclusions counts) {
            return new FixedCount(counts.ones());
        }

        @Override
        public Count zeros(ViewFactor.Inclusions counts, int features) {
            return new FixedCount(features - counts.ones());
        }

        /** E[log π] − E[log(1 − π)] under q(π). */
        @Override
        PriorOdds logOdds(Rate.Beta rate, ViewFactor.Inclusions counts, int features) {
            double posteriorOnes = Math.exp(rate.logOnes()) + counts.ones();
            double posteriorZeros = Math.exp(rate.logZeros()) + features - counts.ones();
            return constant(Polygamma.digamma(posteriorOnes) - Polygamma.digamma(posteriorZeros));
        }
    };

    /** The prior log odds of a block of loadings. */
    @FunctionalInterface
    interface PriorOdds {
        /** Adds them to {@code logOdds}, given each loading's own present inclusion probability. */
        void addTo(double[] own, double[] logOdds);
    }

    public abstract Count ones(ViewFactor.Inclusions counts);

    public abstract Count zeros(ViewFactor.Inclusions counts, int features);

    abstract PriorOdds logOdds(Rate.Beta rate, ViewFactor.Inclusions counts, int features);

    final PriorOdds priorLogOdds(Rate rate, ViewFactor.Inclusions counts, int features) {
        if (rate instanceof Rate.Fixed fixed) {
            return constant(Math.log(fixed.probability()) - Math.log1p(-fixed.probability()));
        }
        return logOdds((Rate.Beta) rate, counts, features);
    }

    private static PriorOdds constant(double odds) {
        return (own, logOdds) -> Arrays.setAll(logOdds, i -> logOdds[i] + odds);
    }
}
