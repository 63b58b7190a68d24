package org.ngfa.core.internal.model.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ngfa.core.internal.numerics.algebra.Quadrature;
import org.ngfa.core.prior.GammaPrecision;

class GammaPrecisionTest {
    @Property(seed = "1")
    void evidenceAndMeansAreTheirIntegrals(
            @ForAll @DoubleRange(min = 0.1, max = 10) double shape,
            @ForAll @DoubleRange(min = 0.1, max = 10) double rate,
            @ForAll @DoubleRange(max = 20) double count,
            @ForAll @DoubleRange(max = 50) double squares) {
        List<Quadrature.Node> nodes = Quadrature.logOfGamma(shape, rate, 2000);
        DoubleUnaryOperator likelihood = log -> Math.exp(count * log / 2 - Math.exp(log) * squares / 2);
        double evidence = Quadrature.sum(nodes, likelihood);
        GammaPrecision prior = new GammaPrecision(shape, rate);

        assertThat(prior.logEvidence(count, squares)).isCloseTo(Math.log(evidence), within(1e-9));
        assertThat(prior.mean(count, squares))
                .isCloseTo(
                        Quadrature.sum(nodes, log -> Math.exp(log) * likelihood.applyAsDouble(log)) / evidence,
                        within(1e-9));
        assertThat(prior.meanLog(count, squares))
                .isCloseTo(Quadrature.sum(nodes, log -> log * likelihood.applyAsDouble(log)) / evidence, within(1e-9));
    }
}
