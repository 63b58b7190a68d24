package org.ngfa.core.internal.model.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LeaveOneOutTest {
    /** From counts that may be 0, through those with a logarithm for each loading, to those with a series. */
    @Property(seed = "1", tries = 200)
    void everyShortCutEqualsTheCountWithoutTheTerm(
            @ForAll @IntRange(min = 1, max = 150) int size, @ForAll boolean ofZeros, @ForAll long seed) {
        Random random = new Random(seed);
        double[] inclusions = new double[size];
        Arrays.setAll(inclusions, d -> 1 / (1 + Math.exp(random.nextDouble(-25, 25))));
        double[] terms =
                Arrays.stream(inclusions).map(rho -> ofZeros ? 1 - rho : rho).toArray();
        GaussianCount count = new GaussianCount(
                Arrays.stream(terms).sum(),
                Arrays.stream(terms).map(t -> t * (1 - t)).sum(),
                Arrays.stream(terms).map(t -> Math.log(1 - t)).sum());
        double logPseudoCount = random.nextDouble(-8, 1);

        double[] logOdds = new double[size];
        new LeaveOneOut(count, logPseudoCount, ofZeros).addTo(inclusions, logOdds);

        for (int d = 0; d < size; d++) {
            double expected = count.without(terms[d]).expectedLog(Math.exp(logPseudoCount), logPseudoCount);
            assertThat(logOdds[d]).isCloseTo(ofZeros ? -expected : expected, within(1e-10));
        }
    }
}
