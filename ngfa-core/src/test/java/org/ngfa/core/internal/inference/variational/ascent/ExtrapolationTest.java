package org.ngfa.core.internal.inference.variational.ascent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Series;
import org.ngfa.core.internal.inference.variational.sweep.Identities;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.InclusionBelief;

/** One sample, one factor and the constant, and a view of 100 features. */
class ExtrapolationTest {
    @Test
    void scoresAndLoadingsGoFurtherAlongTheirLine() {
        VariationalState ahead = earlier(new double[] {50}).through(state(50), 0.5, Extrapolation.Tuning.DEFAULT);

        assertThat(ahead.scores().mean()).containsExactly(3.5, 1);
        assertThat(ahead.loadings().get(0).mean()).containsOnly(0.25);
    }

    /** Odds of 1 and then 2/3 lead to √(8/27); a longer step is cut to e^−0.3; a count near an end stays. */
    @ParameterizedTest
    @CsvSource({"50, 40, 35.247", "90, 50, 42.556", "3, 1.5, 1.5", "98.5, 97, 97"})
    void theCountOfOnesGoesFurtherInItsLogOdds(double before, double now, double expected) {
        VariationalState ahead = earlier(new double[] {before}).through(state(now), 0.5, Extrapolation.Tuning.DEFAULT);

        assertThat(ahead.loadings().get(0).pairs().get(0).inclusions().ones()).isCloseTo(expected, within(1e-3));
    }

    @Test
    void aViewThatHasLostAPairStays() {
        VariationalState now = state(40);

        assertThat(earlier(new double[] {50, 50})
                        .through(now, 0.5, Extrapolation.Tuning.DEFAULT)
                        .loadings())
                .isEqualTo(now.loadings());
    }

    private static Extrapolation earlier(double[] ones) {
        double[] loadings = Vectors.filled(100 * (ones.length + 1), 1);
        return new Extrapolation(new double[] {2, 1}, List.of(loadings), List.of(ones), Shear.NONE);
    }

    private static VariationalState state(double ones) {
        ViewFactor pair = new ViewFactor(0, 5, new ViewFactor.Inclusions(ones, 1, -9, -9), Series.of(), 0, 0);
        double[] halves = Vectors.filled(200, 0.5);
        return new VariationalState(
                new Scores(List.of(Series.of()), Identities.first(1), 1, new double[] {3, 1}, new double[2]),
                List.of(new ViewLoadings(List.of(pair), 1, halves, halves, halves)),
                List.of(),
                new InclusionBelief(List.of(), 0, Series.of()),
                Series.of(0),
                0);
    }
}
