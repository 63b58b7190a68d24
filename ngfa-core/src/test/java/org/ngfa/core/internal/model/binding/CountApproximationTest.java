package org.ngfa.core.internal.model.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.internal.numerics.algebra.Quadrature;
import org.ngfa.core.internal.numerics.special.Polygamma;
import org.ngfa.core.prior.Rate;

/** The bounds and worst errors of docs/approximations.md, against exact sums over the count's distribution. */
class CountApproximationTest {
    private static final double LEAST = 1e-12;

    /** Each with its bound for any count, and for one whose mean is at least 20. */
    enum Quantity {
        EXPECTED_LOG(0.025, 0.0015),
        LOG_RISING(0.035, 0.006),
        TABLES(0.012, 4e-4);

        final double bound;
        final double boundIfLarge;

        Quantity(double bound, double boundIfLarge) {
            this.bound = bound;
            this.boundIfLarge = boundIfLarge;
        }

        /** In nats, but relative for the tables. */
        double error(GaussianCount count, ExactCount exact, double logA) {
            return Math.abs(
                    switch (this) {
                        case EXPECTED_LOG -> count.expectedLog(Math.exp(logA), logA) - exact.expectedLog(logA);
                        case LOG_RISING -> count.logRising(logA) - exact.logRising(logA);
                        case TABLES -> count.tables(logA) / exact.tables(logA) - 1;
                    });
        }
    }

    /** Counts near 0, near D, in between, and mixtures of sure and unsure terms. */
    @Provide
    Arbitrary<double[]> terms() {
        Arbitrary<Double> small = Arbitraries.integers().between(10, 1200).map(i -> Math.pow(10, -i / 100.0));
        Arbitrary<Double> large = small.map(p -> 1 - p);
        Arbitrary<Double> even = Arbitraries.integers().between(1, 999).map(i -> i / 1000.0);
        return Arbitraries.of(List.of(small, large, even, Arbitraries.oneOf(small, large, even)))
                .flatMap(term -> term.array(double[].class).ofMinSize(1).ofMaxSize(200));
    }

    /** From pseudo-counts that underflow to 1,000. */
    @Provide
    Arbitrary<Double> logPseudoCounts() {
        return Arbitraries.oneOf(
                Arbitraries.integers().between(-700, 690).map(i -> i / 100.0),
                Arbitraries.integers().between(-1000, 0).map(i -> (double) i));
    }

    @Property(seed = "1", tries = 300)
    void everyErrorIsWithinItsBound(@ForAll("terms") double[] terms, @ForAll("logPseudoCounts") double logA) {
        ExactCount exact = new ExactCount(terms);
        GaussianCount count = exact.approximation();
        for (Quantity quantity : Quantity.values()) {
            assertThat(quantity.error(count, exact, logA))
                    .as(quantity.name())
                    .isLessThan(count.mean() >= 20 ? quantity.boundIfLarge : quantity.bound);
        }
    }

    @Property(seed = "2", tries = 300)
    void leavingOneOutIsAsGoodAsCountingAgain(@ForAll("terms") double[] terms, @ForAll("logPseudoCounts") double logA) {
        GaussianCount rest = new ExactCount(terms).approximation().without(terms[0]);
        ExactCount exact = new ExactCount(Arrays.copyOfRange(terms, 1, terms.length));
        assertThat(Quantity.EXPECTED_LOG.error(rest, exact, logA)).isLessThan(Quantity.EXPECTED_LOG.bound);
    }

    @Property(seed = "3")
    void aKnownCountIsExact(@ForAll @IntRange(max = 300) int n, @ForAll("logPseudoCounts") double logA) {
        ExactCount exact =
                new ExactCount(DoubleStream.generate(() -> 1).limit(n).toArray());
        assertThat(new FixedCount(n).logRising(logA)).isCloseTo(exact.logRising(logA), within(1e-9));
        assertThat(new FixedCount(n).tables(logA)).isCloseTo(exact.tables(logA), within(1e-9));
    }

    /** Equal terms have the widest spread for their mean, so the worst errors are among them. */
    @ParameterizedTest
    @CsvSource({
        "EXPECTED_LOG, 0, 0.022", "EXPECTED_LOG, 20, 0.0011",
        "LOG_RISING, 0, 0.032", "LOG_RISING, 20, 0.005",
        "TABLES, 0, 0.01", "TABLES, 20, 0.00029"
    })
    void theWorstErrorsAreThoseOfTheManual(Quantity quantity, double leastMean, double stated) {
        double worst = 0;
        for (ExactCount exact : Grid.COUNTS) {
            GaussianCount count = exact.approximation();
            for (double logA : new double[] {-1000, -20, -5, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4, 7}) {
                worst = Math.max(worst, count.mean() < leastMean ? 0 : quantity.error(count, exact, logA));
            }
        }
        assertThat(worst)
                .isCloseTo(stated, withinPercentage(5))
                .isLessThan(leastMean > 0 ? quantity.boundIfLarge : quantity.bound);
    }

    @Property(seed = "4")
    void theMarginalOfZIsTheIntegralOverPi(
            @ForAll @IntRange(max = 100) int ones,
            @ForAll @IntRange(max = 100) int zeros,
            @ForAll @IntRange(min = -60, max = 40) int tenLogA,
            @ForAll @IntRange(min = -60, max = 40) int tenLogB) {
        double a = Math.exp(tenLogA / 10.0);
        double b = Math.exp(tenLogB / 10.0);
        double integral = Quadrature.sum(
                Quadrature.logitOfBeta(a, b, 3000),
                logit -> Math.exp(ones * Quadrature.logSigmoid(logit) + zeros * Quadrature.logSigmoid(-logit)));
        assertThat(InclusionTable.logProbability(
                        Rate.beta(a, b), new FixedCount(ones), new FixedCount(zeros), ones + zeros))
                .isCloseTo(Math.log(integral), within(1e-9));
    }

    /** The rising factorial's logarithm is convex in log a, so putting G[a] for a can only lower the bound. */
    @Property(seed = "5")
    void aGeometricMeanInPlaceOfAPseudoCountLosesLittleAndNeverGains(
            @ForAll @IntRange(min = 1, max = 1000) int n,
            @ForAll @IntRange(min = 1, max = 100) int shape,
            @ForAll @IntRange(min = -50, max = 30) int tenLogMean) {
        double rate = shape / Math.exp(tenLogMean / 10.0);
        FixedCount count = new FixedCount(n);
        double exact = Quadrature.sum(Quadrature.logOfGamma(shape, rate, 300), count::logRising);
        double gap = exact - count.logRising(Polygamma.digamma(shape) - Math.log(rate));
        assertThat(gap).isBetween(-1e-7, count.tables(tenLogMean / 10.0) / shape * 0.6);
    }

    private static final class Grid {
        static final List<ExactCount> COUNTS = counts();

        /** Up to 2 sure terms and up to 1,000 equal ones, whose sum runs from near 0 to near their number. */
        private static List<ExactCount> counts() {
            List<ExactCount> counts = new ArrayList<>();
            for (int size : new int[] {1, 2, 5, 20, 100, 1000}) {
                for (double mean : new double[] {1e-9, 0.01, 0.3, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 7, 10, 20.01, 50}) {
                    for (int sure = 0; sure <= 2 && mean < size; sure++) {
                        counts.add(count(sure, size, mean / size));
                        counts.add(count(sure, size, 1 - mean / size));
                    }
                }
            }
            return counts;
        }

        private static ExactCount count(int sure, int size, double term) {
            return new ExactCount(IntStream.range(0, sure + size)
                    .mapToDouble(d -> d < sure ? 1 - LEAST : term)
                    .toArray());
        }
    }
}
