package org.ngfa.core.internal.inference.tile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;

/** Shapes here cross tiles and panels, and are long enough for a strip to be split along the other axis. */
class ProductsTest {
    private static final int WIDTH = 9;

    @ParameterizedTest
    @CsvSource({"3, 2600, 0", "2600, 3, 0.3", "70, 2200, 0.2", "2100, 65, 0", "2, 1, 0"})
    void bothPassesEqualSumsOverObservedCells(int samples, int features, double missing) {
        Dataset data = Planted.draw(List.of("d"), samples, new int[] {features}, 1, missing, 5)
                .data();
        for (boolean copy : List.of(true, false)) {
            try (PreparedData prepared = PreparedData.of(data, Settings.defaults(), 2, KernelChoice.best(), copy)) {
                Scaling scaling = prepared.views().get(0).scaling();
                Matrix.Cell cell = (n, d) -> scaling.scaled(d, data.get(0, n, scaling.column(d)));
                Operand scores = operand(samples);
                Operand loadings = operand(scaling.size());

                List<Double> byFeature = prepared.products()
                        .forFeatures(List.of(scores), strip -> worstError(strip, scores, (d, n) -> cell.at(n, d)));
                List<Double> bySample = prepared.products()
                        .forSamples(List.of(loadings), strips -> worstError(strips.get(0), loadings, cell));

                assertThat(byFeature).hasSize((scaling.size() + 63) / 64).allMatch(error -> error < 1e-9);
                assertThat(bySample).hasSize((samples + 63) / 64).allMatch(error -> error < 1e-9);
            }
        }
    }

    private static Operand operand(int rows) {
        Random random = new Random(rows);
        return new Operand(
                random.doubles((long) rows * WIDTH, -1, 1).toArray(),
                random.doubles((long) rows * WIDTH).toArray(),
                WIDTH,
                IntStream.range(0, WIDTH).toArray(),
                random.doubles(rows).toArray(),
                Operand.Wanted.SQUARES);
    }

    private static double worstError(Strip strip, Operand operand, Matrix.Cell cell) {
        double worst = 0;
        for (int line = strip.from(); line < strip.to(); line++) {
            double[] gram = strip.gram(line).clone();
            double[] products = new double[WIDTH];
            double squares = 0;
            for (int i = 0; i < operand.weights().length; i++) {
                double x = cell.at(line, i);
                double weight = operand.weights()[i];
                for (int j = 0; !Double.isNaN(x) && j < WIDTH; j++) {
                    squares += weight * x * x / WIDTH;
                    products[j] += weight * x * operand.mean()[i * WIDTH + j];
                    gram[j * WIDTH + j] -= weight * operand.variance()[i * WIDTH + j];
                    for (int c = 0; c < WIDTH; c++) {
                        gram[j * WIDTH + c] -= weight * operand.mean()[i * WIDTH + j] * operand.mean()[i * WIDTH + c];
                    }
                }
            }
            worst = Math.max(worst, Math.abs(squares - strip.squares(line)));
            worst = Math.max(worst, Arrays.stream(gram).map(Math::abs).max().orElseThrow());
            for (int j = 0; j < WIDTH; j++) {
                worst = Math.max(worst, Math.abs(products[j] - strip.product(line, j)));
            }
        }
        return worst;
    }
}
