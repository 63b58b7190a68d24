package org.ngfa.core.internal.inference.variational.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Cvi;

/** Two dense factors, of which the first is the weaker. The search tries nothing but the reordering. */
class ReorderingTest {
    private static final Planted PLANTED = Planted.draw(List.of("sd", "-d"), 100, new int[] {80, 30}, 1, 0, 1);

    @Test
    void underTheGammaProcessAWeakFactorChangesPlacesWithAStrongOne() {
        FittedModel sorted = fit("gamma-process", "reorder", 0, 1);
        assertThat(accepted(sorted)).isEqualTo(1);
        assertThat(sorted.diagnostics().objective())
                .isGreaterThan(fit("gamma-process", "merge", 0, 1).diagnostics().objective() + 1)
                .isCloseTo(fit("gamma-process", "reorder", 1, 0).diagnostics().objective(), within(0.5));
        assertThat(PLANTED.worstRecovery(sorted)).isGreaterThan(0.9);
    }

    @Test
    void nothingIsProposedIfTheFactorsAreSortedOrTheOrderDoesNotMatter() {
        assertThat(tally(fit("gamma-process", "reorder", 1, 0)).get(0, 0)).isZero();
        assertThat(tally(fit("heavy-tailed", "reorder", 0, 1)).get(0, 0)).isZero();
    }

    private static double accepted(FittedModel model) {
        return tally(model).get(0, 1);
    }

    private static Matrix tally(FittedModel model) {
        return model.attributes().child("search").matrix("tally");
    }

    private static FittedModel fit(String loadings, String moves, int... order) {
        Matrix start = Matrix.generate(100, 2, (n, k) -> PLANTED.scores()[n][order[k]]);
        return new Cvi()
                .fit(
                        PLANTED.data(),
                        Settings.defaults().with("loadings", loadings).with("moves", moves),
                        FitContext.defaults().withStart(start));
    }
}
