package org.ngfa.core.internal.analysis.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.text.Spelling;

/** The expected values are those of R's survival package: coxph with Efron's ties, concordance and survfit. */
class SurvivalTest {
    private static final double[] TIMES = {5, 5, 5, 8, 8, 12, 13, 13, 13, 13, 16, 18, 23, 23, 27, 28, 30, 31, 33, 34};
    private static final String EVENTS = "11011101110111101101";
    private static final double[] SCORES = IntStream.range(0, 20)
            .mapToDouble(i -> Math.sin(i * 1.7) - i / 15.0)
            .toArray();
    private static final Target TARGET = target();

    @Test
    void tiesAreTreatedAsEfronDoes() {
        CoxTest test = CoxTest.of(TARGET, SCORES, new double[20][0]);

        assertThat(new double[] {test.effect(), test.standardError(), test.p()})
                .containsExactly(new double[] {0.974937000642, 0.412336970724, 0.0111483350958}, within(1e-5));
    }

    @Test
    void covariatesAreAdjustedForEvenIfOneRepeatsAnother() {
        double[][] covariates = IntStream.range(0, 20)
                .mapToObj(i -> new double[] {i * 7 % 5, i % 2, 1000.0 * (i % 2)})
                .toArray(double[][]::new);

        CoxTest test = CoxTest.of(TARGET, SCORES, covariates);

        assertThat(new double[] {test.effect(), test.standardError(), test.p()})
                .containsExactly(new double[] {1.01786792765, 0.432361012083, 0.0103432982442}, within(1e-5));
    }

    @Test
    void aScoreThatOrdersTheEventsIsFoundThoughItsEffectIsEndless() {
        assertThat(CoxTest.of(TARGET, Arrays.stream(TIMES).map(time -> -time).toArray(), new double[20][0])
                        .p())
                .isLessThan(1e-9);
        assertThat(CoxTest.of(TARGET, new double[20], new double[20][0]).p()).isOne();
    }

    @Test
    void theCurveAndItsNumbersAtRiskAreKaplanAndMeiers() {
        KaplanMeier curve = KaplanMeier.of(TARGET);

        assertThat(curve.shares().toArray())
                .containsExactly(
                        new double[] {
                            0.9, 0.794118, 0.741176, 0.582353, 0.582353, 0.517647, 0.388235, 0.323529, 0.323529,
                            0.242647, 0.161765, 0.161765, 0
                        },
                        within(1e-6));
        assertThat(curve.atRisk().toArray()).containsExactly(20, 17, 15, 14, 10, 9, 8, 6, 5, 4, 3, 2, 1);
        assertThat(curve.censored().toArray()).containsExactly(1, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 1, 0);
        assertThat(DoubleStream.of(0, 13, 14, 35).map(curve::atRiskAt).toArray())
                .containsExactly(20, 14, 10, 0);
    }

    @Test
    void concordanceIsHarrells() {
        Validation validation = new Validation(
                TARGET, Matrix.generate(20, 1, (n, c) -> SCORES[n]), new int[20], Spelling.numbered("s", 20));

        assertThat(validation.measures().get(0).value()).isCloseTo(0.741258741259, within(1e-9));
    }

    @Test
    void pValuesOfShuffledScoresAreUniform() {
        Random random = new Random(1);
        double[] times =
                random.doubles(80).map(u -> Math.ceil(-10 * Math.log(u))).toArray();
        boolean[] events = new boolean[80];
        IntStream.range(0, 80).forEach(n -> events[n] = random.nextInt(3) > 0);
        Target target = new Target("t", Target.Kind.SURVIVAL, List.of(), times, events);

        double[] p = IntStream.range(0, 400)
                .mapToDouble(draw -> CoxTest.of(
                                target,
                                DoubleStream.generate(random::nextGaussian)
                                        .limit(80)
                                        .toArray(),
                                new double[80][0])
                        .p())
                .toArray();

        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), p))
                .isGreaterThan(0.005);
    }

    private static Target target() {
        boolean[] events = new boolean[20];
        IntStream.range(0, 20).forEach(n -> events[n] = EVENTS.charAt(n) == '1');
        return new Target("t", Target.Kind.SURVIVAL, List.of(), TIMES, events);
    }
}
