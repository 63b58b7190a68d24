package org.ngfa.core.internal.inference.gibbs.move;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ngfa.core.Models;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.IndependentInclusionPrior;

/**
 * The exact invariance test. Parameters that are drawn with their data are a draw from the posterior, so a valid move
 * changes the mean of no statistic. The replicates are independent, and nothing depends on mixing.
 *
 * <p>6 moves × 4 models × 18 statistics are compared, each at 4.9 standard errors, or one chance in a million. Valid
 * moves thus fail for about one seed in 2,000.
 */
class InvarianceTest {
    private static final int REPLICATES = 2000;
    private static final int REPEATS = 3;
    private static final double LIMIT = 4.9;

    enum Valid {
        INCLUSION,
        LOADINGS,
        SCORES,
        SCALE,
        SHEAR,
        STEP;

        GibbsMove of(JointDraw draw) {
            return switch (this) {
                case INCLUSION -> new InclusionMove(draw.target());
                case LOADINGS -> new LoadingMove(draw.target());
                case SCORES -> new ScoreMove(draw.target());
                case SCALE -> new ScaleMove(draw.spec.slab());
                case SHEAR -> new ShearMove(draw.spec.slab(), draw.target().fixed());
                case STEP -> GibbsMove.step(draw.target());
            };
        }
    }

    enum Broken {
        INCLUSION_WITH_ANOTHER_RATE,
        LOADINGS_WITH_A_GAP_AS_ZERO,
        SCORES_WITHOUT_THE_FLOOR,
        SCALE_THAT_ALWAYS_ACCEPTS,
        SHEAR_WITH_ANOTHER_SLAB;

        GibbsMove of(JointDraw draw) {
            Model spec = draw.spec;
            return switch (this) {
                case INCLUSION_WITH_ANOTHER_RATE ->
                    new InclusionMove(draw.target(
                            Model.of(
                                    spec.views(),
                                    new HierarchicalBeta(4, 2, 1.5),
                                    spec.slab(),
                                    spec.scores(),
                                    JointDraw.FACTORS),
                            Double.NaN));
                case LOADINGS_WITH_A_GAP_AS_ZERO -> new LoadingMove(draw.target(spec, 0));
                case SCORES_WITHOUT_THE_FLOOR ->
                    new ScoreMove(draw.target(
                            Models.gaussian(
                                    2,
                                    spec.inclusion(),
                                    spec.slab(),
                                    draw.gaussian().noise(),
                                    JointDraw.FACTORS,
                                    spec.offsets(),
                                    0),
                            Double.NaN));
                case SCALE_THAT_ALWAYS_ACCEPTS ->
                    (state, random) -> ScaleMove.rescale(state, 0, Math.exp(0.2 * random.nextGaussian()));
                case SHEAR_WITH_ANOTHER_SLAB ->
                    new ShearMove(new GammaSlab(2, 0.2, true), draw.target().fixed());
            };
        }
    }

    /** jqwik goes through all 24 pairs. */
    @Property(seed = "1")
    void aMoveLeavesTheJointDistributionUnchanged(@ForAll Valid move, @ForAll JointDraw.Priors model) {
        double[] scores = standardScores(model, move::of);
        boolean hasNothingToDraw =
                move == Valid.INCLUSION && model.spec.inclusion() instanceof IndependentInclusionPrior;
        assertThat(scores.length == 0).as("no statistic ever changed").isEqualTo(hasNothingToDraw);
        assertThat(Arrays.stream(scores)).allMatch(score -> score < LIMIT);
    }

    @Property(seed = "2")
    void aBrokenMoveIsCaught(@ForAll Broken move) {
        assertThat(Arrays.stream(standardScores(JointDraw.Priors.PAPER, move::of)))
                .anyMatch(score -> score > LIMIT);
    }

    /** For each statistic that the move changes, its mean change in standard errors. */
    private static double[] standardScores(JointDraw.Priors model, Function<JointDraw, GibbsMove> moves) {
        RandomGenerator random = new SplittableRandom(model.name().hashCode());
        Map<Integer, SummaryStatistics> changes = new TreeMap<>();
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            JointDraw draw = new JointDraw(model, random);
            double[] before = draw.statistics();
            GibbsMove move = moves.apply(draw);
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                move.apply(draw.state, random);
            }
            double[] after = draw.statistics();
            for (int s = 0; s < before.length; s++) {
                changes.computeIfAbsent(s, key -> new SummaryStatistics()).addValue(after[s] - before[s]);
            }
        }
        return changes.values().stream()
                .filter(change -> change.getStandardDeviation() > 1e-9 || !(Math.abs(change.getMean()) < 1e-9))
                .mapToDouble(
                        change -> Math.abs(change.getMean()) / change.getStandardDeviation() * Math.sqrt(REPLICATES))
                .toArray();
    }
}
