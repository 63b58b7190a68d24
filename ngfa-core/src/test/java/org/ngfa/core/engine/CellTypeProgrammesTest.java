package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Draws;

/**
 * Two cell types, each with markers that the other hardly expresses and a programme among them. One factor for both
 * programmes is a local optimum. A third of the genes are expressed everywhere.
 */
class CellTypeProgrammesTest {
    private static final int CELLS = 600;
    private static final int GENES = 120;

    /** In these draws the sweeps settle at that optimum, and only a split leaves it. */
    @ParameterizedTest
    @ValueSource(ints = {24, 25})
    void eachProgrammeGetsAFactorOfItsOwn(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Matrix programmes = Matrix.generate(CELLS, 2, (n, type) -> n % 2 == type ? random.nextGaussian() : 0);

        FittedModel model =
                new Cvi().fit(counts(programmes, random), Settings.defaults().with("likelihood", "counts"));

        assertThat(model.factors()).as("the types and two programmes").isEqualTo(3);
        assertThat(bestMatch(programmes.column(0), model)).isGreaterThan(0.8);
        assertThat(bestMatch(programmes.column(1), model)).isGreaterThan(0.8);
    }

    private static Dataset counts(Matrix programmes, SplittableRandom random) {
        Matrix loadings = Matrix.generate(
                GENES, 2, (d, type) -> d % 3 == type && random.nextDouble() < 0.6 ? random.nextGaussian(0, 0.6) : 0);
        Matrix levels = Matrix.generate(GENES, 1, (d, unused) -> random.nextGaussian(0.5, 0.7));
        Matrix counts = Matrix.generate(CELLS, GENES, (n, d) -> {
            int type = n % 2;
            double silenced = d % 3 == 1 - type ? 3 : 0;
            double rate = Math.exp(levels.get(d, 0) - silenced + programmes.get(n, type) * loadings.get(d, type));
            return PoissonSampler.of(random::nextLong, rate * Draws.gamma(random, 10, 10))
                    .sample();
        });
        return Dataset.of(View.of("rna", counts.toArray()));
    }

    private static double bestMatch(double[] programme, FittedModel model) {
        return IntStream.range(0, model.factors())
                .mapToDouble(k -> Math.abs(new PearsonsCorrelation()
                        .correlation(programme, model.scores().mean().column(k))))
                .max()
                .orElseThrow();
    }
}
