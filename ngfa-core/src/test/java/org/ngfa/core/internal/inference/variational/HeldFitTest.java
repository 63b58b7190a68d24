package org.ngfa.core.internal.inference.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.numerics.FactorMatching;

class HeldFitTest {
    private static final Planted PLANTED = Planted.draw(List.of("dd-", "d-d"), 80, new int[] {30, 24}, 2, 0, 3);
    private static final Settings BY_FEATURE = Settings.defaults().with("noise", "feature");

    @Test
    void loadingsKeepTheirDirectionAndScoresAreTheRegressionOnThem() {
        FittedModel first = new Cvi()
                .fit(PLANTED.data().selectSamples(PLANTED.data().samples().subList(0, 40)));

        FittedModel held =
                new Cvi().fit(PLANTED.data(), BY_FEATURE, FitContext.defaults().withLoadings(first.views()));

        assertThat(
                        FactorMatching.correlations(
                                held.view("view0").loadings().mean(),
                                first.view("view0").loadings().mean())[0])
                .satisfies(row -> assertThat(
                                Arrays.stream(row).map(Math::abs).max().orElseThrow())
                        .isCloseTo(1, within(1e-12)));
        for (int n = 0; n < 80; n += 13) {
            assertThat(held.scores().mean().row(n)).containsExactly(regression(held, n), within(0.01));
        }
    }

    @Test
    void featuresAreMatchedByNameAndOthersGetNoLoading() {
        View view = PLANTED.data().views().get(0);
        FittedModel first = new Cvi()
                .fit(Dataset.of(view.selectFeatures(
                        IntStream.range(0, 25).map(d -> 24 - d).toArray())));

        FittedModel held =
                new Cvi().fit(PLANTED.data(), BY_FEATURE, FitContext.defaults().withLoadings(first.views()));

        Matrix loadings = held.view("view0").loadings().mean();
        assertThat(loadings.row(27)).containsOnly(0);
        assertThat(held.view("view1").loadings().mean().column(0)).containsOnly(0);
        assertThat(Math.abs(
                        FactorMatching.correlations(
                                held.scores().mean(), first.scores().mean())[0][0]))
                .isGreaterThan(0.999);
    }

    /** (I + Σ E[w wᵀ] / σ²)⁻¹ Σ w (x − centre) / σ². */
    private static double[] regression(FittedModel model, int sample) {
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(model.factors());
        RealVector shift = new ArrayRealVector(model.factors());
        for (int m = 0; m < 2; m++) {
            FittedView view = model.views().get(m);
            for (int d = 0; d < view.features().size(); d++) {
                double weight = 1 / view.noise().featureVariances().get(d);
                RealVector w = new ArrayRealVector(view.loadings().mean().row(d));
                precision = precision.add(w.outerProduct(w)
                        .add(MatrixUtils.createRealDiagonalMatrix(
                                view.loadings().variance().row(d)))
                        .scalarMultiply(weight));
                shift = shift.add(w.mapMultiply(weight
                        * (PLANTED.data().get(m, sample, d) - view.centres().get(d))));
            }
        }
        return MatrixUtils.inverse(precision).operate(shift).toArray();
    }
}
