package org.ngfa.core.internal.variational;

import java.util.function.DoubleUnaryOperator;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

/** Updates one factor's loadings in a strip of features, one by one, and keeps the sums of a {@link Pair}. */
final class PairUpdate {
    /** ρ stays 1e-12 from 0 and 1, so that its logarithms and the slab's moments can be recovered from it. */
    static final double GREATEST_LOG_ODDS = 27.6;

    private static final double LEAST_ODDS = Math.exp(-GREATEST_LOG_ODDS);

    private final SlabPrior slab;
    private final boolean coupled;
    private final boolean perElement;
    private final Shared shared;

    private double ones;
    private double spread;
    private double logNoOnes;
    private double logNoZeros;
    private double slabCount;
    private double slabSquares;
    private double ownBound;
    private double fitGain;

    /** The results of the last update: ρ, E[g] and Var[g]. */
    double inclusion;

    double mean;
    double variance;

    /** What all features of a pair share during a sweep: the prior odds, and a factor slab's E[λ] and E[log λ]. */
    record Shared(DoubleUnaryOperator priorLogOdds, double precision, double logPrecision) {
        static Shared of(Problem problem, Rate rate, Pair pair, int features) {
            SlabPrior slab = problem.model().slab();
            return new Shared(
                    problem.counting().priorLogOdds(rate, pair, features),
                    slab.perElement() ? 0 : slab.mean(pair.slabCount(), pair.slabSquares()),
                    slab.perElement() ? 0 : slab.meanLog(pair.slabCount(), pair.slabSquares()));
        }
    }

    PairUpdate(Problem problem, Shared shared) {
        this.slab = problem.model().slab();
        this.coupled = problem.coupled();
        this.perElement = slab.perElement();
        this.shared = shared;
    }

    /**
     * Updates q(w), q(λ) if the loading has its own, and q(z).
     *
     * @param p Σₙ τ E[f²]
     * @param b Σₙ τ E[f] (x − the other factors)
     * @param oldInclusion ρ before
     * @param oldSecondMoment E[g²] before
     */
    void update(double p, double b, double oldInclusion, double oldSecondMoment) {
        double precision = perElement ? slab.mean(1, oldSecondMoment / oldInclusion) : shared.precision();
        double exposure = coupled ? 1 : oldInclusion;
        double slabVariance = 1 / (precision + exposure * p);
        double slabMean = slabVariance * exposure * b;
        double slabSquare = slabMean * slabMean + slabVariance;

        double slabBound = (Math.log(slabVariance) + 1) / 2 + (perElement ? slab.logEvidence(1, slabSquare) : 0);
        double logOdds = shared.priorLogOdds().applyAsDouble(oldInclusion) + slabMean * b - p * slabSquare / 2;
        if (coupled) {
            logOdds += slabBound + (perElement ? 0 : (shared.logPrecision() - precision * slabSquare) / 2);
        }
        include(logOdds);
        mean = inclusion * slabMean;
        variance = inclusion * (slabVariance + (1 - inclusion) * slabMean * slabMean);
        double slabWeight = coupled ? inclusion : 1;
        slabCount += slabWeight;
        slabSquares += slabWeight * slabSquare;
        ownBound += slabWeight * slabBound;
    }

    void addFitGain(double gain) {
        fitGain += gain;
    }

    /** Adds the sums of a later strip to these. */
    void add(PairUpdate later) {
        ones += later.ones;
        spread += later.spread;
        logNoOnes += later.logNoOnes;
        logNoZeros += later.logNoZeros;
        slabCount += later.slabCount;
        slabSquares += later.slabSquares;
        ownBound += later.ownBound;
        fitGain += later.fitGain;
    }

    /** The pair after all its strips were added, with a factor slab's q(λ) at its best. */
    Pair finish(Pair before) {
        double bound = ownBound + (perElement ? 0 : slab.logEvidence(slabCount, slabSquares));
        return new Pair(
                before.factor(),
                before.age() + 1,
                ones,
                spread,
                logNoOnes,
                logNoZeros,
                slabCount,
                slabSquares,
                bound,
                fitGain);
    }

    /** Sets ρ, and adds it to the counts and its entropy to the bound. */
    private void include(double logOdds) {
        boolean certain = Math.abs(logOdds) >= GREATEST_LOG_ODDS;
        double size = certain ? GREATEST_LOG_ODDS : Math.abs(logOdds);
        double smallOdds = certain ? LEAST_ODDS : Math.exp(-size);
        double logLikelier = smallOdds < 1e-5 ? smallOdds * (smallOdds / 2 - 1) : -Math.log(1 + smallOdds);
        double likelier = 1 / (1 + smallOdds);
        double unlikelier = smallOdds * likelier;
        inclusion = logOdds > 0 ? likelier : unlikelier;
        ones += inclusion;
        spread += likelier * unlikelier;
        logNoOnes += logOdds > 0 ? logLikelier - size : logLikelier;
        logNoZeros += logOdds > 0 ? logLikelier : logLikelier - size;
        ownBound += unlikelier * size - logLikelier;
    }
}
