package org.ngfa.core.internal.variational;

import java.util.function.DoubleUnaryOperator;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

/** Updates one factor's loadings in a strip of features, one by one, and keeps the sums of a {@link Pair}. */
final class PairUpdate {
    /** ρ stays this far from 0 and 1, so that its logarithms and the slab's moments can be recovered from it. */
    static final double LEAST_PROBABILITY = 1e-12;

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
        inclusion = probability(logOdds);
        mean = inclusion * slabMean;
        variance = inclusion * (slabVariance + (1 - inclusion) * slabMean * slabMean);
        accumulate(coupled ? inclusion : 1, slabSquare, slabBound);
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

    private void accumulate(double slabWeight, double slabSquare, double slabBound) {
        double logOn = Math.log(inclusion);
        double logOff = Math.log(1 - inclusion);
        ones += inclusion;
        spread += inclusion * (1 - inclusion);
        logNoOnes += logOff;
        logNoZeros += logOn;
        slabCount += slabWeight;
        slabSquares += slabWeight * slabSquare;
        ownBound += slabWeight * slabBound - inclusion * logOn - (1 - inclusion) * logOff;
    }

    private static double probability(double logOdds) {
        double probability = logOdds > 30 ? 1 : 1 / (1 + Math.exp(-logOdds));
        return probability < LEAST_PROBABILITY
                ? LEAST_PROBABILITY
                : probability > 1 - LEAST_PROBABILITY ? 1 - LEAST_PROBABILITY : probability;
    }
}
