package org.ngfa.core.internal.numerics.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ngfa.core.internal.numerics.algebra.Quadrature;

/** Against the integrals ψ⁽ⁿ⁾(x) = ±∫ tⁿ e^(−xt)/(1 − e^(−t)) dt, and the logarithms' means that the paper uses them for. */
class PolygammaTest {
    private static final int NODES = 1500;

    @Provide
    Arbitrary<Double> arguments() {
        return Arbitraries.integers().between(-300, 600).map(i -> Math.pow(10, i / 100.0));
    }

    @Provide
    Arbitrary<Double> shapes() {
        return Arbitraries.integers().between(-300, 300).map(i -> Math.pow(10, i / 100.0));
    }

    @Property(seed = "1")
    void trigammaAndTetragammaAreTheirIntegrals(@ForAll("arguments") double x) {
        assertThat(Polygamma.trigamma(x) / integral(1, x)).isCloseTo(1, within(1e-11));
        assertThat(-Polygamma.tetragamma(x) / integral(2, x)).isCloseTo(1, within(1e-10));
    }

    @Property(seed = "2")
    void theGeometricMeanOfAGammaIsExact(@ForAll("shapes") double shape, @ForAll("shapes") double rate) {
        double exact = Quadrature.sum(Quadrature.logOfGamma(shape, rate, NODES), log -> log);
        assertThat(Polygamma.digamma(shape) - Math.log(rate)).isCloseTo(exact, within(1e-10 * (1 + Math.abs(exact))));
    }

    @Property(seed = "3")
    void theGeometricMeanOfABetaIsExact(@ForAll("shapes") double a, @ForAll("shapes") double b) {
        double exact = Quadrature.sum(Quadrature.logitOfBeta(a, b, NODES), Quadrature::logSigmoid);
        assertThat(Polygamma.digamma(a) - Polygamma.digamma(a + b))
                .isCloseTo(exact, within(1e-10 * (1 + Math.abs(exact))));
    }

    private static double integral(int order, double x) {
        return Quadrature.sum(Quadrature.line(-Math.log(x), 1, 50, NODES), log -> {
            double t = Math.exp(log);
            return Math.exp((order + 1) * log - x * t) / -Math.expm1(-t);
        });
    }
}
