package org.ngfa.core.internal.model.entries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Each likelihood against its density from Commons Math, integrated over η on a fine grid. */
class LikelihoodsTest {
    private static final int THETA = 3;

    enum Case {
        BINARY(new Bernoulli(), 1, 0, 1),
        COUNTS(new NegativeBinomial(), THETA, 0, 1, 7, 60),
        POISSON(new Poisson(), 1, 0, 1, 7),
        STUDENT(new StudentT(5), THETA, -4, 0.3);

        final EntryLikelihood likelihood;
        final double parameter;
        final double[] values;

        Case(EntryLikelihood likelihood, double parameter, double... values) {
            this.likelihood = likelihood;
            this.parameter = parameter;
            this.values = values;
        }

        double logDensity(double y, double eta) {
            return switch (this) {
                case BINARY -> -Math.log1p(Math.exp(y == 1 ? -eta : eta));
                case COUNTS ->
                    new PascalDistribution(null, THETA, THETA / (THETA + Math.exp(eta))).logProbability((int) y);
                case POISSON -> new PoissonDistribution(null, Math.exp(eta), 1e-12, 1000).logProbability((int) y);
                case STUDENT ->
                    new TDistribution(null, 5).logDensity((y - eta) * Math.sqrt(THETA)) + Math.log(THETA) / 2;
            };
        }

        Entries expanded(double y, double mean, double variance, double theta) {
            Entries entries = new Entries(1);
            entries.use(1, true);
            entries.values()[0] = y;
            entries.means()[0] = mean;
            entries.variances()[0] = variance;
            entries.parameters()[0] = theta;
            entries.logParameters()[0] = Math.log(theta);
            likelihood.expand(entries);
            return entries;
        }

        double bound(double y, double mean, double variance) {
            return expanded(y, mean, variance, parameter).bounds()[0] + likelihood.normaliser(y, parameter);
        }
    }

    @Property
    void temperedResidualsAreNearlyCentredAndAsWideAsTheGradient(
            @ForAll boolean dispersed, @ForAll @IntRange(min = -4, max = 4) int eta) {
        Case of = dispersed ? Case.COUNTS : Case.POISSON;
        double mean = 0;
        double squares = 0;
        double information = 0;
        for (int y = 0; y < 1000; y++) {
            double probability = Math.exp(of.logDensity(y, eta));
            Entries entries = of.expanded(y, eta, 0, of.parameter);
            information += probability * Math.pow(entries.gradients()[0], 2);
            new TemperedCounts(of.likelihood).expand(entries);
            mean += probability * entries.gradients()[0];
            squares += probability * Math.pow(entries.gradients()[0], 2);
        }
        assertThat(Math.abs(mean)).isLessThan(0.05 * Math.sqrt(information));
        assertThat(squares / information).isBetween(0.8, 1.25);
    }

    @Property
    void theBoundIsTheDensityWhereThePredictorIsKnown(@ForAll Case of, @ForAll @IntRange(min = -5, max = 4) int eta) {
        for (double y : of.values) {
            assertThat(of.bound(y, eta, 0)).isCloseTo(of.logDensity(y, eta), within(1e-9));
        }
    }

    /** The softplus is bounded to second order in the variance; Student's bound loses a first-order term. */
    @Property
    void theBoundLiesJustBelowTheExpectedLogDensity(@ForAll Case of, @ForAll @IntRange(min = -5, max = 4) int mean) {
        for (double y : of.values) {
            for (double variance : new double[] {0.05, 0.5}) {
                double gap = expected(mean, variance, eta -> of.logDensity(y, eta)) - of.bound(y, mean, variance);
                double most = switch (of) {
                    case POISSON -> 1e-7;
                    case STUDENT -> THETA * variance / 3;
                    default -> 0.02 * variance * variance * (of == Case.BINARY ? 1 : y + THETA);
                };
                assertThat(gap).isBetween(-1e-7, most);
            }
        }
    }

    @Property
    void gradientsWeightsAndSlopesAreTheBoundsDerivatives(
            @ForAll Case of, @ForAll @IntRange(min = -5, max = 4) int mean) {
        double h = 1e-4;
        double v = 0.05;
        for (double y : of.values) {
            Entries at = of.expanded(y, mean, v, of.parameter);
            double slack = 1e-4 * (1 + Math.abs(y));
            assertThat(at.gradients()[0])
                    .isCloseTo((of.bound(y, mean + h, v) - of.bound(y, mean - h, v)) / (2 * h), within(slack));
            assertThat(at.weights()[0])
                    .isCloseTo((of.bound(y, mean, v - h) - of.bound(y, mean, v + h)) / h, within(10 * slack));
            if (of.likelihood.startParameter().isPresent()) {
                double above = of.expanded(y, mean, v, THETA * Math.exp(h)).bounds()[0];
                double below = of.expanded(y, mean, v, THETA * Math.exp(-h)).bounds()[0];
                assertThat(at.slopes()[0]).isCloseTo((above - below) / (2 * h), within(slack));
                assertThat(at.curvatures()[0])
                        .isCloseTo((2 * at.bounds()[0] - above - below) / (h * h), within(200 * slack));
            }
        }
    }

    @Property
    void predictionsAreTheMomentsOfTheDensity(@ForAll Case of) {
        double step = of == Case.STUDENT ? 0.25 : 1;
        double first = 0;
        double second = 0;
        for (double y = of == Case.STUDENT ? -40 : 0; y <= (of == Case.BINARY ? 1 : 60); y += step) {
            double value = y;
            double mass = step * expected(0.4, 0.3, eta -> Math.exp(of.logDensity(value, eta)));
            first += mass * y;
            second += mass * y * y;
        }
        assertThat(of.likelihood.mean(0.4, 0.3, of.parameter)).isCloseTo(first, within(1e-4));
        assertThat(of.likelihood.variance(0.4, 0.3, of.parameter)).isCloseTo(second - first * first, within(5e-3));
    }

    @Property
    void theDevianceIsTwiceTheLossAgainstTheBestPredictor(@ForAll Case of) {
        for (double y : of.values) {
            double best = of == Case.STUDENT ? y : of == Case.BINARY ? 60 * y - 30 : Math.log(y + 1e-12);
            assertThat(of.likelihood.deviance(y, 0.7, of.parameter))
                    .isCloseTo(2 * (of.logDensity(y, best) - of.logDensity(y, 0.7)), within(1e-7));
        }
    }

    /** E[exp(−tω)] = (cosh(c/2) / cosh(√(c²/4 + t/2)))^b. 27 comparisons at 4.5 standard errors. */
    @Test
    void polyaGammaDrawsHaveTheirLaplaceTransform() {
        RandomGenerator random = new SplittableRandom(1);
        for (double b : new double[] {0.3, 1, 25}) {
            for (double c : new double[] {0, 1.5, -9}) {
                double[] draws = DoubleStream.generate(() -> PolyaGamma.draw(b, c, random))
                        .limit(20_000)
                        .toArray();
                for (double t : new double[] {0.5 / b, 5 / b, 20 / b}) {
                    double[] terms = Arrays.stream(draws)
                            .map(omega -> Math.exp(-t * omega))
                            .toArray();
                    double exact = Math.pow(Math.cosh(c / 2) / Math.cosh(Math.sqrt(c * c / 4 + t / 2)), b);
                    assertThat(StatUtils.mean(terms))
                            .isCloseTo(exact, within(4.5 * Math.sqrt(StatUtils.variance(terms) / terms.length)));
                }
            }
        }
    }

    /** The n-th cumulant of Σ wₖ·Gamma(aₖ) is (n − 1)!·Σ aₖ·wₖⁿ, for the exact series and the short one alike. */
    @Test
    void theShortPolyaGammaSeriesHasTheExactCumulants() {
        double[] errors = {1e-9, 1e-9, 1e-3, 1e-3};
        for (double b : new double[] {0.01, 1, 25, 1e6}) {
            for (double c : new double[] {0, 0.009, 0.011, 1, 2, 4, -9, 30, 60, 99}) {
                List<Double> shapes = new ArrayList<>();
                PolyaGamma.series(b, c, shape -> {
                    shapes.add(shape);
                    return 0;
                });
                for (int n = 1; n <= errors.length; n++) {
                    double sum = 0;
                    for (int k = 0; k < shapes.size(); k++) {
                        sum += shapes.get(k) * Math.pow(polyaGammaWeight(b, c, k), n);
                    }
                    assertThat(sum / (b * polyaGammaPowers(c, n)))
                            .as("cumulant %d of PG(%s, %s)", n, b, c)
                            .isCloseTo(1, within(errors[n - 1]));
                }
            }
        }
    }

    @Test
    void polyaGammaDrawsOfLargeCountsHaveTheirMeanAndVariance() {
        RandomGenerator random = new SplittableRandom(1);
        int count = 20_000;
        for (double b : new double[] {1e3, 1e6}) {
            for (double c : new double[] {0, 7, -20}) {
                double[] draws = DoubleStream.generate(() -> PolyaGamma.draw(b, c, random))
                        .limit(count)
                        .toArray();
                double variance = b * polyaGammaPowers(c, 2);
                assertThat(StatUtils.mean(draws))
                        .isCloseTo(b * polyaGammaPowers(c, 1), within(4 * Math.sqrt(variance / count)));
                assertThat(StatUtils.variance(draws) / variance).isCloseTo(1, within(4 * Math.sqrt(2.0 / count)));
            }
        }
    }

    private static double polyaGammaWeight(double b, double c, int term) {
        AtomicInteger next = new AtomicInteger();
        return PolyaGamma.series(b, c, shape -> next.getAndIncrement() == term ? 1 : 0);
    }

    /** Σ wₖⁿ over the exact series, with its far tail as an integral. */
    private static double polyaGammaPowers(double c, int n) {
        int terms = 50_000;
        double unit = 2 * Math.PI * Math.PI;
        return IntStream.range(0, terms)
                        .mapToDouble(k -> Math.pow(unit * (k + 0.5) * (k + 0.5) + c * c / 2, -n))
                        .sum()
                + Math.pow(unit, -n) * Math.pow(terms, 1 - 2 * n) / (2 * n - 1);
    }

    private static double expected(double mean, double variance, DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = -32; i <= 32; i++) {
            double z = i / 4.0;
            sum += function.applyAsDouble(mean + Math.sqrt(variance) * z) * Math.exp(-z * z / 2);
        }
        return sum / 4 / Math.sqrt(2 * Math.PI);
    }
}
