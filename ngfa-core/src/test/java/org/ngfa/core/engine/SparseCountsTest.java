package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;
import org.ngfa.core.View;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.numerics.Vectors;

/** Counts that are mostly 0 and now and then very large, as those of single cells and of microbes are. */
class SparseCountsTest {
    private static final Settings PLAIN =
            Settings.defaults().with("likelihood", "counts").with("search", false);

    @Test
    void theStartTakesNoSquareOfAFactorForAnother() {
        Dataset data = draw(1500, 4, 0.6, -1.5, 5);

        assertThat(new Cvi().fit(data, PLAIN.with("max-iterations", 1)).factors())
                .isLessThanOrEqualTo(4);
        assertThat(new Cvi().fit(data, PLAIN.with("search", true)).factors()).isEqualTo(4);
    }

    @Test
    void rareFeaturesDoNotHaltTheAscent() {
        FittedModel model = new Cvi()
                .fit(draw(400, 2, 3, -3, 1), PLAIN.with("extrapolate", false).with("max-iterations", 60));

        List<Double> bounds =
                model.diagnostics().trace().stream().map(TracePoint::objective).toList();
        assertThat(bounds).as("no sweep is thrown away").doesNotHaveDuplicates().isSorted();
    }

    @Test
    void singleCountsInNearlyEmptySamplesHideNoFactor() {
        assertThat(new Cvi()
                        .fit(draw(400, 2, 2, -4.5, 1), PLAIN.with("search", true))
                        .factors())
                .isEqualTo(2);
    }

    private static Dataset draw(int samples, int factors, double strength, double level, double shape) {
        int features = 160;
        SplittableRandom random = new SplittableRandom(1);
        Matrix scores = Matrix.generate(samples, factors, (n, k) -> random.nextGaussian());
        Matrix loadings = Matrix.generate(
                features, factors, (d, k) -> random.nextInt(2) == 0 ? strength * random.nextGaussian() : 0);
        double[] offsets = random.doubles(features, level - 2, level + 2).toArray();
        Matrix counts = Matrix.generate(samples, features, (n, d) -> {
            double rate = Math.exp(offsets[d] + Vectors.dot(scores.row(n), loadings.row(d)))
                    * Draws.gamma(random, shape, shape);
            return rate < 1e-9
                    ? 0
                    : PoissonSampler.of(random::nextLong, Math.min(rate, 1e8)).sample();
        });
        return Dataset.of(View.of("counts", counts.toArray()));
    }
}
