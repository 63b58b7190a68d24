package org.ngfa.core.internal.inference.variational.ascent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.PlantedCounts;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.variational.start.SpectralStart;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.numerics.RowMatrices;

/** Two factors of counts. The columns of the scores are those two, the size factors and the constant. */
class ShearTest {
    private static PreparedData data;
    private static VariationalProblem problem;
    private static VariationalState optimum;

    @BeforeAll
    static void fit() {
        data = PreparedData.of(
                PlantedCounts.draw(300, 2, 0.5, 1, 10),
                List.of(new NamedLikelihood("counts", new NegativeBinomial())),
                Settings.defaults(),
                2);
        Model model = Model.of(
                List.of(new ViewModel(new NegativeBinomial(), new SpikeAndSlab())),
                new HierarchicalBeta(1, 0.1, 0.1),
                new GammaSlab(0.1, 0.1, false),
                new StandardScores(),
                2);
        problem = VariationalProblem.of(model, data, Collapsing.COLLAPSED, true);
        optimum = climb(SpectralStart.DEFAULT.of(problem, 0, new SplittableRandom(1)), true, 80);
    }

    @AfterAll
    static void close() {
        data.close();
    }

    @Test
    void aShearLeavesTheFittedValuesAsTheyAre() {
        double[][] matrix = shear(0, 1, 0.3);
        matrix[1][0] = -0.2;
        matrix[0][2] = 0.1;
        matrix[3][1] = 0.5;

        VariationalState sheared = new Shear(matrix).applyTo(problem.parts(), optimum);

        assertThat(sheared.scores().mean(0, 0)).isNotCloseTo(optimum.scores().mean(0, 0), within(1e-3));
        assertThat(fitted(sheared)).containsExactly(fitted(optimum), within(1e-10));
    }

    @Test
    void atTheOptimumThereIsNothingToShear() {
        double[][] matrix = stepFrom(optimum);

        for (int j = 0; j < 4; j++) {
            assertThat(matrix[j]).containsExactly(RowMatrices.identity(4)[j], within(1e-4));
        }
    }

    /** A mixture of the two factors, a change of scale, and a shift. */
    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0", "0, 0", "3, 1"})
    void theStepUndoesAPartOfAKnownShear(int from, int to) {
        VariationalState sheared = new Shear(shear(from, to, 0.01)).applyTo(problem.parts(), optimum);

        double step = stepFrom(sheared)[from][to] - (from == to ? 1 : 0);

        assertThat(step).isBetween(-0.01, -0.001);
    }

    @Test
    void aShiftOfTheScoresThatPlainSweepsKeepIsGoneInTen() {
        VariationalState shifted = new Shear(shear(3, 0, 0.3)).applyTo(problem.parts(), optimum);

        assertThat(meanScore(climb(shifted, false, 10))).isGreaterThan(0.2);
        assertThat(meanScore(climb(shifted, true, 10))).isCloseTo(0, within(0.05));
    }

    private static VariationalState climb(VariationalState start, boolean extrapolate, int sweeps) {
        CoordinateAscent climber = new CoordinateAscent(
                problem, false, extrapolate ? Momentum.DEFAULT : Accelerator.NONE, StoppingRule.of(1e-5, sweeps));
        Ascent ascent = Ascent.from(start);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            ascent = climber.step(ascent);
        }
        return ascent.posterior();
    }

    private static double[][] shear(int from, int to, double share) {
        double[][] matrix = RowMatrices.identity(4);
        matrix[from][to] += share;
        return matrix;
    }

    private static double meanScore(VariationalState state) {
        return IntStream.range(0, 300)
                        .mapToDouble(n -> state.scores().mean(n, 0))
                        .sum()
                / 300;
    }

    private static double[] fitted(VariationalState state) {
        return IntStream.range(0, 300 * 160)
                .mapToDouble(i -> IntStream.range(0, 4)
                        .mapToDouble(k -> state.scores().mean(i / 160, k)
                                * state.loadings().get(0).mean(i % 160, k))
                        .sum())
                .toArray();
    }

    private static double[][] stepFrom(VariationalState state) {
        return ShearStep.after(problem.parts(), new Sweep(problem).run(state, 0), ShearStep.Tuning.DEFAULT)
                .matrix();
    }
}
