package org.ngfa.core.internal.analysis.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.internal.model.censored.CensoredGaussian;
import org.ngfa.core.internal.model.entries.Bernoulli;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.entries.Poisson;
import org.ngfa.core.internal.model.entries.StudentT;
import org.ngfa.core.likelihood.EntryFeature;

/** The references are Commons Math's distributions, averaged over η by a very fine sum. */
class AveragedLikelihoodTest {
    private static final double THETA = 3;
    private static final EntryFeature UNCENTRED = new EntryFeature("f", 0, 1, 0, 9).withParameters(THETA);

    /** Centred at 10, with two units of the data to one of the model, and a limit of detection at 7. */
    private static final EntryFeature SCALED = new EntryFeature("f", 10, 0.5, 7, 20).withParameters(THETA);

    @ParameterizedTest
    @CsvSource({"0, 0.3, 0.5", "4, 1, 0.01", "7, -1, 1.5", "5000, 7, 1", "60, 0, 0.2"})
    void counts(int value, double mean, double deviation) {
        EntryDistribution poisson = new AveragedLikelihood(new Poisson(), UNCENTRED, 1, mean, deviation);
        EntryDistribution overdispersed = new AveragedLikelihood(new NegativeBinomial(), UNCENTRED, 1, mean, deviation);
        DoubleFunction<IntegerDistribution> ofPoisson =
                eta -> new PoissonDistribution(null, Math.exp(eta), 1e-12, 100_000);
        DoubleFunction<IntegerDistribution> ofPascal =
                eta -> new PascalDistribution(null, (int) THETA, THETA / (THETA + Math.exp(eta)));

        assertThat(poisson.logDensity(value))
                .isCloseTo(
                        Math.log(average(
                                mean, deviation, eta -> ofPoisson.apply(eta).probability(value))),
                        within(1e-4));
        assertThat(overdispersed.logDensity(value))
                .isCloseTo(
                        Math.log(average(
                                mean, deviation, eta -> ofPascal.apply(eta).probability(value))),
                        within(1e-4));
        assertThat(overdispersed.atMost(value))
                .isCloseTo(
                        average(mean, deviation, eta -> ofPascal.apply(eta).cumulativeProbability(value)),
                        within(1e-3));
        assertThat(poisson.atMost(value))
                .isCloseTo(
                        average(mean, deviation, eta -> ofPoisson.apply(eta).cumulativeProbability(value)),
                        within(0.02));
    }

    @Test
    void aBinaryEntryHasTheProbabilityThatIsPredictedForIt() {
        EntryDistribution entry = new AveragedLikelihood(new Bernoulli(), UNCENTRED.withParameters(), 1, 0.7, 1.5);
        double one = average(0.7, 1.5, eta -> 1 / (1 + Math.exp(-eta)));

        assertThat(entry.logDensity(1)).isCloseTo(Math.log(one), within(1e-6));
        assertThat(entry.atMost(0)).isCloseTo(1 - one, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 11, 30})
    void heavyTailsAreInTheDatasUnits(double value) {
        EntryDistribution entry = new AveragedLikelihood(new StudentT(4), SCALED, 2, 0.2, 0.8);
        TDistribution standard = new TDistribution(null, 4);
        double width = 2 / Math.sqrt(THETA);

        assertThat(entry.logDensity(value))
                .isCloseTo(
                        Math.log(average(0.2, 0.8, eta -> standard.density((value - 10 - 2 * eta) / width) / width)),
                        within(1e-4));
        assertThat(entry.atMost(value))
                .isCloseTo(
                        average(0.2, 0.8, eta -> standard.cumulativeProbability((value - 10 - 2 * eta) / width)),
                        within(1e-4));
    }

    @Test
    void aCensoredEntryIsGaussianAboveItsLimitAndAnAtomThere() {
        EntryDistribution entry = new AveragedLikelihood(new CensoredGaussian(), SCALED, 2, 0.2, 0.8);
        NormalDistribution exact = new NormalDistribution(null, 10.4, 2 * Math.sqrt(0.64 + 1 / THETA));
        EntryDistribution gaussian = new EntryDistribution.Normal(exact.getMean(), exact.getStandardDeviation());

        for (EntryDistribution each : List.of(entry, gaussian)) {
            assertThat(each.logDensity(12)).isCloseTo(exact.logDensity(12), within(1e-6));
            assertThat(each.atMost(12)).isCloseTo(exact.cumulativeProbability(12), within(1e-5));
        }
        assertThat(entry.logDensity(7)).isCloseTo(Math.log(exact.cumulativeProbability(7)), within(1e-5));
    }

    @Test
    void countsAreCoveredAtTheStatedRateByTheRightModelAndNotByOneThatIsTooSure() {
        EntryDistribution truth = new AveragedLikelihood(new NegativeBinomial(), UNCENTRED, 1, 1.5, 0.5);
        EntryDistribution tooSure = new AveragedLikelihood(new Poisson(), UNCENTRED, 1, 1.5, 0.01);
        ToDoubleFunction<EntryDistribution> coverage = model -> IntStream.range(0, 300)
                .mapToDouble(y -> Math.exp(truth.logDensity(y)) * model.coverage(y, 0.9))
                .sum();

        assertThat(coverage.applyAsDouble(truth)).isCloseTo(0.9, within(1e-4));
        assertThat(coverage.applyAsDouble(tooSure)).isLessThan(0.7);
    }

    private static double average(double mean, double deviation, DoubleUnaryOperator function) {
        double step = 0.002;
        return IntStream.rangeClosed(-8_000, 8_000)
                        .mapToDouble(i -> i * step)
                        .filter(z -> mean + deviation * z < 12)
                        .map(z -> function.applyAsDouble(mean + deviation * z) * Math.exp(-z * z / 2))
                        .sum()
                * step
                / Math.sqrt(2 * Math.PI);
    }
}
