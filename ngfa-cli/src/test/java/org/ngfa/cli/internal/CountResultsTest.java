package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Module;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.PriorType;

class CountResultsTest {
    @TempDir
    private Path folder;

    @Test
    void dispersionsAndSizeFactorsAreWritten() throws IOException {
        Path out = folder.resolve("fit");
        Outcome outcome = Cli.run(
                        "fit", counts(), "--likelihood", "counts", "--max-factors", 3, "--resamples", 0, "--out", out)
                .succeeds();

        assertThat(outcome.out()).contains("Deviance explained");
        assertThat(Arrays.stream(Csv.read(out.resolve("noise/rna.csv")).cells().column(2))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.1, within(0.03));
        Matrix sizes = Csv.read(out.resolve("size-factors.csv")).cells();
        assertThat(IntStream.range(0, 30)
                        .mapToDouble(i -> sizes.get(2 * i + 1, 0) / sizes.get(2 * i, 0))
                        .average()
                        .orElseThrow())
                .isCloseTo(3, within(0.4));
    }

    @Test
    void aPlugInsLikelihoodIsUsedToPredict() throws IOException {
        Module plugin = new Plugin() {
            @Override
            protected void configure() {
                addLikelihood(PriorType.<EntryLikelihood>of(
                        "mine", "Counts again", List.of(), settings -> new NegativeBinomial()));
            }
        };
        Path file = counts();
        for (String likelihood : List.of("mine", "counts")) {
            Path out = folder.resolve(likelihood);
            Cli.runWith(
                            plugin,
                            "fit",
                            file,
                            "--likelihood",
                            likelihood,
                            "--max-factors",
                            3,
                            "--resamples",
                            0,
                            "--out",
                            out)
                    .succeeds();
            Cli.runWith(plugin, "predict", out, file, "--out", out.resolve("new"))
                    .succeeds();
        }

        assertThat(Csv.read(folder.resolve("mine/new/predicted-sd/rna.csv")))
                .isEqualTo(Csv.read(folder.resolve("counts/new/predicted-sd/rna.csv")));
    }

    /** One factor and a dispersion of 0.1. Every second sample is three times as deep. */
    private Path counts() {
        RandomGenerator random = new Well19937c(3);
        GammaDistribution spread = new GammaDistribution(random, 10, 0.1);
        double[] scores =
                IntStream.range(0, 60).mapToDouble(i -> random.nextGaussian()).toArray();
        Matrix counts = Matrix.generate(60, 30, (i, d) -> {
            double mean = 20 * (1 + 2 * (i % 2)) * Math.exp(d < 10 ? 0.7 * (2 * (d % 2) - 1) * scores[i] : 0);
            return new PoissonDistribution(random, mean * spread.sample(), 1e-12, 10_000).sample();
        });
        return Planted.write(folder, View.of("rna", counts.toArray()));
    }
}
