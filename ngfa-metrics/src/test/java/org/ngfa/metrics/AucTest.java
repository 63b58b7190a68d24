package org.ngfa.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class AucTest {
    @Property(seed = "5")
    void equalsACountOverAllPairs(@ForAll long seed, @ForAll @IntRange(min = 2, max = 18) int positives) {
        double[] scores = new Random(seed).ints(20, 0, 5).asDoubleStream().toArray();
        double[] byPositive = new double[positives];
        double[] byNegative = new double[20 - positives];
        for (int i = 0; i < positives; i++) {
            for (int j = positives; j < 20; j++) {
                double win = (Math.signum(scores[i] - scores[j]) + 1) / 2;
                byPositive[i] += win / byNegative.length;
                byNegative[j - positives] += win / positives;
            }
        }
        Auc auc = Auc.of(scores, first(positives, 20));
        assertThat(auc.value()).isCloseTo(StatUtils.mean(byPositive), within(1e-12));
        assertThat(Math.pow(auc.standardError(), 2))
                .isCloseTo(
                        StatUtils.variance(byPositive) / positives + StatUtils.variance(byNegative) / byNegative.length,
                        within(1e-12));
    }

    @Property(seed = "6")
    void dependsOnlyOnTheOrder(@ForAll long seed) {
        double[] scores = new Random(seed).ints(30, -4, 5).asDoubleStream().toArray();
        Auc auc = Auc.of(scores, first(7, 30));
        assertThat(Auc.of(Arrays.stream(scores).map(Math::exp).toArray(), first(7, 30)))
                .isEqualTo(auc);
        assertThat(Auc.of(Arrays.stream(scores).map(x -> -x).toArray(), first(7, 30))
                        .value())
                .isCloseTo(1 - auc.value(), within(1e-12));
    }

    @Test
    void tiesCountHalfAndOneClassHasNoArea() {
        assertThat(Auc.of(new double[] {0.0, -0.0, -0.0}, first(1, 3)).value()).isEqualTo(0.5);
        assertThat(Auc.of(new double[] {1, 2}, first(2, 2)).value()).isNaN();
    }

    private static boolean[] first(int positives, int size) {
        boolean[] labels = new boolean[size];
        Arrays.fill(labels, 0, positives, true);
        return labels;
    }
}
