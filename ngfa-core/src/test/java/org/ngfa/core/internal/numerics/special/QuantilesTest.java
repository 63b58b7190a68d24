package org.ngfa.core.internal.numerics.special;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void aQuartileIsTheValueAtItsPlaceInTheOrder() {
        Random random = new Random(1);
        for (int count = 1; count <= 60; count++) {
            double[] values =
                    random.doubles(count).map(x -> Math.floor(40 * x) / 7).toArray();
            double[] sorted = DoubleStream.of(values).sorted().toArray();
            for (int percent : new int[] {25, 50, 75}) {
                assertThat(Quantiles.upper(DoubleStream.of(values), percent)).isEqualTo(sorted[count * percent / 100]);
            }
        }
    }

    @Test
    void whatIsNotANumberCountsAsGreatest() {
        assertThat(Quantiles.median(DoubleStream.of(Double.NaN, 2, 1))).isEqualTo(2);
        assertThat(Quantiles.median(DoubleStream.empty())).isNaN();
    }
}
