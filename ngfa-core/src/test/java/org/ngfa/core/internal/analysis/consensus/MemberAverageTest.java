package org.ngfa.core.internal.analysis.consensus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Provenance;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.numerics.algebra.Workers;

class MemberAverageTest {
    private static final double[] A = {3, 3, 0, 0, 0, 0};
    private static final double[] B = {0, 0, 2, -2, 0, 0};
    private static final double[] C = {0, 0, 0, 0, 1, 0};

    @Test
    void partnersAreFoundWhateverTheirPlaceAndSignAndCountByTheirCosine() {
        Matrix mean = mean(fit(A, B), fit(new double[] {0, 0, -2, 2, 0, 0}, new double[] {-5, 0, 0, 0, 0, 0}));
        double cosine = Math.sqrt(0.5);

        assertThat(mean.column(0))
                .containsExactly(
                        new double[] {(3 + 5 * cosine) / (1 + cosine), 3 / (1 + cosine), 0, 0, 0, 0}, within(1e-12));
        assertThat(mean.column(1)).containsExactly(B, within(1e-12));
    }

    @Test
    void aFactorStaysIfAllSamplesOrMostMembersShowIt() {
        assertThat(mean(fit(A, C), fit(A), fit(A)).column(1)).containsExactly(C);
        assertThat(mean(fit(A), fit(A, C), fit(C, A)).columns()).isEqualTo(2);
        assertThat(mean(fit(A), fit(A, C), fit(A)).columns()).isEqualTo(1);
        assertThat(mean(fit(), fit(), fit(A)).columns()).isZero();
    }

    @Test
    void factorsThatTurnWithinOnePlaneAreAFamily() {
        List<FittedModel> refits = IntStream.range(0, 8)
                .mapToObj(r -> fit(turned(A, B, Math.PI * (r - 3.5) / 14), turned(A, B, Math.PI * (r + 3.5) / 14), C))
                .toList();

        assertThat(families(fit(A, B, C), refits)).containsExactly(List.of(0, 1));
    }

    @Test
    void factorsThatWanderApartAreNone() {
        Random random = new Random(1);
        Matrix truth = Matrix.generate(4, 200, (k, d) -> random.nextGaussian());
        List<FittedModel> refits = IntStream.range(0, 8)
                .mapToObj(r -> fit(Matrix.generate(4, 200, (k, d) -> truth.get(k, d) + 0.6 * random.nextGaussian())
                        .toArray()))
                .toList();

        assertThat(families(fit(truth.toArray()), refits)).isEmpty();
    }

    private static List<List<Integer>> families(FittedModel model, List<FittedModel> refits) {
        try (Workers one = new Workers(1)) {
            Agreement agreement = new Agreement(model, refits, true, one);
            List<Integer> unsteady = IntStream.range(0, model.factors())
                    .filter(k -> agreement.stability(k) < Agreement.STABLE)
                    .boxed()
                    .toList();
            assertThat(unsteady).contains(0, 1);
            return Families.of(Families.addedTo(model, agreement, unsteady));
        }
    }

    private static double[] turned(double[] first, double[] second, double angle) {
        return IntStream.range(0, first.length)
                .mapToDouble(d -> Math.cos(angle) * first[d] / 3 + Math.sin(angle) * second[d] / 2)
                .toArray();
    }

    private static Matrix mean(FittedModel... members) {
        try (Workers one = new Workers(1)) {
            return new MemberAverage(List.of(members), one)
                    .views()
                    .get(0)
                    .loadings()
                    .mean();
        }
    }

    private static FittedModel fit(double[]... factors) {
        int size = factors.length == 0 ? A.length : factors[0].length;
        Series ones = Series.generate(size, d -> 1);
        Matrix loadings = Matrix.generate(size, factors.length, (d, k) -> factors[k][d]);
        Matrix scores = Matrix.generate(1, factors.length, (n, k) -> 1);
        FittedView view = new FittedView(
                "view",
                IntStream.range(0, size).mapToObj(d -> "f" + d).toList(),
                ones,
                ones,
                new Estimate(loadings, Matrix.generate(size, factors.length, (d, k) -> 0)),
                null,
                new Noise(ones, Series.of(1)),
                Series.of(size),
                Series.of(new double[factors.length]),
                0);
        return new FittedModel(
                List.of("sample"),
                new Estimate(scores, scores),
                List.of(view),
                new Diagnostics(true, 1, 0, List.of(), "plain", Map.of(), List.of()),
                Provenance.of("test", Settings.defaults(), 1));
    }
}
