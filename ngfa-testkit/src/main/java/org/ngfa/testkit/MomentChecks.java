package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.PrecisionPrior;

/**
 * A part's moments are derivatives of its evidence, so the two can be held against each other without knowing the part.
 * A disagreement is an {@link AssertionError}.
 */
public final class MomentChecks {
    private static final double STEP = 1e-4;
    private static final int ROUNDS = 400;

    private MomentChecks() {}

    /** E[λ] = −2 ∂ log Z/∂ squares, E[log λ] = 2 ∂ log Z/∂ count, and Z = 1 for no values. */
    public static void precision(PrecisionPrior prior) {
        assertEquals(0, prior.logEvidence(0, 0), 1e-6, "logEvidence(0, 0) of " + name(prior));
        for (double count : new double[] {1, 2.5, 40}) {
            for (double squares : new double[] {0.05 * count, 2 * count}) {
                String at = "(" + count + ", " + squares + ") of " + name(prior);
                agree(-2 * slope(h -> prior.logEvidence(count, squares + h)), prior.mean(count, squares), "mean" + at);
                agree(
                        2 * slope(h -> prior.logEvidence(count + h, squares)),
                        prior.meanLog(count, squares),
                        "meanLog" + at);
            }
        }
    }

    /**
     * With everything at its best, the bound Σ (b·E[θ] − p·E[θ²]/2) − KL has the slope E[θ] in b and −E[θ²]/2 in p.
     *
     * @param size the features or samples that the prior was made for
     */
    public static void column(ColumnPrior prior, int size) {
        Block best = evidence(size);
        bound(prior, best);
        for (int i : new int[] {0, 1, size - 1}) {
            double mean = best.means()[i];
            agree(
                    slope(h -> bound(prior, nudged(size, i, 0, h))),
                    mean,
                    "The mean of coefficient " + i + " under " + name(prior));
            agree(
                    -2 * slope(h -> bound(prior, nudged(size, i, h, 0))),
                    mean * mean + best.variances()[i],
                    "The second moment of coefficient " + i + " under " + name(prior));
        }
    }

    /** The gradient is the bound's slope in E[η], the weight −2 times that in Var[η], and the slope that in log θ. */
    public static void likelihood(EntryLikelihood likelihood) {
        double parameter = Math.log(likelihood.startParameter().orElse(1));
        for (double y : values(likelihood)) {
            for (double mean : new double[] {-1.5, 0.8}) {
                Entries at = expanded(likelihood, y, mean, 0.01, parameter);
                String where = " at y = " + y + " and E[η] = " + mean + " under " + name(likelihood);
                agree(
                        slope(h -> expanded(likelihood, y, mean + h, 0.01, parameter)
                                .bounds()[0]),
                        at.gradients()[0],
                        "The gradient" + where);
                agree(
                        -2
                                * slope(h -> expanded(likelihood, y, mean, 0.01 + h, parameter)
                                        .bounds()[0]),
                        at.weights()[0],
                        "The weight" + where);
                if (likelihood.startParameter().isPresent()) {
                    agree(
                            slope(h -> expanded(likelihood, y, mean, 0.01, parameter + h)
                                    .bounds()[0]),
                            at.slopes()[0],
                            "The slope" + where);
                }
            }
        }
    }

    static double[] values(EntryLikelihood likelihood) {
        return DoubleStream.of(0, 1, 6).filter(likelihood::accepts).toArray();
    }

    static Entries expanded(
            EntryLikelihood likelihood, double value, double mean, double variance, double logParameter) {
        Entries entries = new Entries(1);
        entries.use(1, true);
        entries.values()[0] = value;
        entries.means()[0] = mean;
        entries.variances()[0] = variance;
        entries.logParameters()[0] = logParameter;
        entries.parameters()[0] = Math.exp(logParameter);
        likelihood.expand(entries);
        return entries;
    }

    static String name(Object part) {
        return part.getClass().getName();
    }

    /** Large, small and absent effects, measured with a standard error of about 0.2. */
    private static Block evidence(int size) {
        Block block = new Block(0, size);
        Arrays.setAll(block.precisions(), i -> 20 + i % 7);
        Arrays.setAll(block.shifts(), i -> block.precisions()[i] * (i % 3 == 0 ? 1.5 : i % 3 == 1 ? 0.4 : -0.1));
        Arrays.fill(block.variances(), 0.5);
        Arrays.fill(block.inclusions(), 0.5);
        return block;
    }

    private static Block nudged(int size, int index, double precision, double shift) {
        Block block = evidence(size);
        block.precisions()[index] += precision;
        block.shifts()[index] += shift;
        return block;
    }

    /** Updates and learns in turn, under a spike with even odds. */
    private static double bound(ColumnPrior prior, Block block) {
        double[] entropy = new double[1];
        Spike even = (given, logBayesFactors) -> {
            Arrays.setAll(
                    given.inclusions(),
                    i -> Math.min(Math.max(1 / (1 + Math.exp(-logBayesFactors[i])), 1e-12), 1 - 1e-12));
            entropy[0] = Arrays.stream(given.inclusions())
                    .map(on -> -on * Math.log(on) - (1 - on) * Math.log1p(-on))
                    .sum();
        };
        ColumnPrior.Learned learned = new ColumnPrior.Learned(prior.start(), 0);
        for (int round = 0; round < ROUNDS; round++) {
            learned = prior.learn(learned.state(), prior.update(learned.state(), block, even));
        }
        return learned.bound()
                + entropy[0]
                + IntStream.range(0, block.size())
                        .mapToDouble(i -> block.shifts()[i] * block.means()[i]
                                - block.precisions()[i]
                                        * (block.means()[i] * block.means()[i] + block.variances()[i])
                                        / 2)
                        .sum();
    }

    private static double slope(DoubleUnaryOperator function) {
        return (function.applyAsDouble(STEP) - function.applyAsDouble(-STEP)) / (2 * STEP);
    }

    private static void agree(double fromEvidence, double claimed, String what) {
        assertEquals(
                fromEvidence, claimed, 1e-3 + 0.01 * Math.abs(fromEvidence), what + " disagrees with the evidence.");
    }
}
