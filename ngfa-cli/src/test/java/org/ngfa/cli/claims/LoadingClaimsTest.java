package org.ngfa.cli.claims;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.calibration.LoadingSpread;

/** What is said of single loadings: how far off they may be, and which sign they have. */
class LoadingClaimsTest {
    /** The posterior holds the scores fixed, and so misses the error of their scale. */
    @Test
    void twoDeviationsCoverTheTrueLoadingsWhereThePosteriorsDoNot() {
        assertThat(Cohort.mean(
                        30,
                        60,
                        cohort -> covered(
                                cohort,
                                (model, view) -> LoadingSpread.of(model, view).orElseThrow())))
                .isBetween(0.88, 0.99);
        assertThat(Cohort.mean(
                        30,
                        60,
                        cohort -> covered(
                                cohort,
                                (model, view) -> Matrix.generate(
                                        30,
                                        1,
                                        (d, k) -> Math.sqrt(
                                                view.loadings().variance().get(d, 0))))))
                .isLessThan(0.8);
    }

    @Test
    void theSignIsSureOnlyOfFeaturesInTheFactor() {
        assertThat(Cohort.mean(15, 60, cohort -> sure(cohort, 1))).isLessThan(0.02);
        assertThat(Cohort.mean(3, 60, cohort -> sure(cohort, 0))).isEqualTo(1);
    }

    @Test
    void withoutRefitsNoDeviationIsGiven() {
        FittedModel model = new Cohort(60, 1).withFactor("a", 0).fit("resamples=0");
        assertThat(LoadingSpread.of(model, model.view("a"))).isEmpty();
    }

    private static double covered(Cohort cohort, BiFunction<FittedModel, FittedView, Matrix> spread) {
        FittedModel model = cohort.noisy("a", 30, (n, d) -> d % 3 == 0 ? 3 * cohort.scores.get(n, 0) : 0)
                .fit();
        FittedView view = model.view("a");
        Matrix deviations = spread.apply(model, view);
        return IntStream.range(0, 10)
                        .filter(i -> Math.abs(view.loadings().mean().get(3 * i, 0) - 3) < 2 * deviations.get(3 * i, 0))
                        .count()
                / 10.0;
    }

    private static double sure(Cohort cohort, int third) {
        FittedModel model = cohort.withFactor("a", 0).fit();
        Matrix deviations = LoadingSpread.of(model, model.view("a")).orElseThrow();
        return IntStream.range(0, 10)
                        .map(i -> 3 * i + third)
                        .filter(d -> Math.abs(model.view("a").loadings().mean().get(d, 0)) > 2 * deviations.get(d, 0))
                        .count()
                / 10.0;
    }
}
