package org.ngfa.core.internal.inference.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.inference.ExpandedStrip;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.model.binding.EntryView;
import org.ngfa.core.internal.model.binding.OneView;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;

/** Passes with an expansion, and over sparse tiles, against a loop over the entries. */
class ExpansionTest {
    private static final int WIDTH = 3;
    private static final EntryLikelihood COUNTS = new NegativeBinomial();

    @Property(seed = "1", tries = 24)
    void anExpansionsSumsAreThoseOfItsEntries(
            @ForAll @IntRange(min = 8, max = 140) int samples,
            @ForAll @IntRange(min = 2, max = 140) int features,
            @ForAll boolean bySample,
            @ForAll boolean exact,
            @ForAll long seed) {
        Random random = new Random(seed);
        View view = counts(samples, features, random);
        Operand scores = operand(samples, random);
        Operand loadings = operand(features, random);
        Series parameters = Series.generate(features, d -> 0.5 + random.nextDouble());
        Expansion expansion = new Expansion(
                exact ? Expansion.Kind.EXACT : Expansion.Kind.APPROXIMATE, COUNTS, scores, loadings, parameters, 0);
        try (PreparedData data = PreparedData.of(
                Dataset.of(view), List.of(new NamedLikelihood("counts", COUNTS)), Settings.defaults(), 2)) {
            OneView.pass(
                    data,
                    0,
                    bySample,
                    (bySample ? loadings : scores).expanded(expansion),
                    (strip, line) -> compare((ExpandedStrip) strip, line, view, expansion, bySample));
        }
    }

    @Property(seed = "2", tries = 16)
    void sparseTilesGiveTheProductsOfDenseOnes(
            @ForAll @IntRange(min = 8, max = 140) int samples,
            @ForAll @IntRange(min = 2, max = 140) int features,
            @ForAll boolean bySample,
            @ForAll long seed) {
        Random random = new Random(seed);
        View dense = counts(samples, features, random);
        List<SparseRow> rows =
                IntStream.range(0, samples).mapToObj(dense::stored).toList();
        View sparse = View.sparse(
                dense.name(),
                dense.samples(),
                dense.features(),
                rows.stream()
                        .map(row ->
                                IntStream.range(0, row.size()).map(row::column).toArray())
                        .toArray(int[][]::new),
                rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToDouble(row::value)
                                .toArray())
                        .toArray(double[][]::new));
        Operand plain = operand(bySample ? features : samples, random);
        Operand weighted = new Operand(
                plain.mean(),
                plain.variance(),
                WIDTH,
                plain.columns(),
                random.doubles(bySample ? features : samples).toArray(),
                Operand.Wanted.SQUARES);
        assertThat(sums(sparse, weighted, bySample)).containsExactly(sums(dense, weighted, bySample), within(1e-9));
    }

    @Test
    void theHistogramGivesTheNormaliserOfEveryValue() {
        Random random = new Random(3);
        View view = View.of(
                "v",
                Matrix.generate(
                                300,
                                2,
                                (n, d) -> d == 0 ? random.nextInt(32) : Math.floor(Math.exp(9 * random.nextDouble())))
                        .toArray());
        try (PreparedData data = PreparedData.of(
                Dataset.of(view), List.of(new NamedLikelihood("counts", COUNTS)), Settings.defaults(), 1)) {
            EntryView entries = new EntryView(data, 0, COUNTS, Series.of());
            for (int d = 0; d < 2; d++) {
                int feature = d;
                assertThat(entries.normaliser(d, 2.5))
                        .isCloseTo(
                                IntStream.range(0, 300)
                                        .mapToDouble(n -> COUNTS.normaliser(view.get(n, feature), 2.5))
                                        .sum(),
                                within(d == 0 ? 1e-9 : 0.05));
            }
        }
    }

    private static double[] sums(View view, Operand operand, boolean bySample) {
        double[] sums = new double[(bySample ? view.samples() : view.features()).size() * (WIDTH + 1)];
        try (PreparedData data = PreparedData.of(Dataset.of(view), Settings.defaults(), 1)) {
            OneView.pass(
                    data,
                    0,
                    bySample,
                    operand,
                    (strip, line) -> IntStream.rangeClosed(0, WIDTH)
                            .forEach(c -> sums[line * (WIDTH + 1) + c] =
                                    c < WIDTH ? strip.product(line, c) : strip.squares(line)));
        }
        return sums;
    }

    private static void compare(ExpandedStrip strip, int line, View view, Expansion expansion, boolean bySample) {
        Operand own = bySample ? expansion.scores() : expansion.loadings();
        Operand other = bySample ? expansion.loadings() : expansion.scores();
        double bound = 0;
        double slope = 0;
        double[] gradient = new double[WIDTH];
        double[] gram = new double[WIDTH * WIDTH];
        for (int i = 0; i < (bySample ? view.features() : view.samples()).size(); i++) {
            int d = bySample ? i : line;
            int n = bySample ? line : i;
            if (!Double.isNaN(view.get(n, d))) {
                Entries entry = entry(view.get(n, d), expansion, n, d);
                bound += entry.bounds()[0];
                slope += entry.slopes()[0];
                for (int j = 0; j < WIDTH; j++) {
                    gradient[j] += entry.gradients()[0] * other.mean(i, j)
                            - entry.weights()[0] * other.variance(i, j) * own.mean(line, j);
                    for (int c = 0; c < WIDTH; c++) {
                        gram[j * WIDTH + c] += entry.weights()[0]
                                * (other.mean(i, j) * other.mean(i, c) + (j == c ? other.variance(i, j) : 0));
                    }
                }
            }
        }
        assertThat(strip.slope(line)).isCloseTo(bySample ? 0 : slope, within(1e-8));
        assertQuadratic(strip, line, own, bound, gradient, gram, expansion.kind() == Expansion.Kind.EXACT);
    }

    private static void assertQuadratic(
            Strip strip, int line, Operand own, double bound, double[] gradient, double[] gram, boolean exact) {
        double error = strip.squares(line);
        for (int j = 0; j < WIDTH; j++) {
            double left = strip.product(line, j);
            for (int c = 0; c < WIDTH; c++) {
                left -= strip.gram(line)[j * WIDTH + c] * own.mean(line, c);
                if (j == c || exact) {
                    assertThat(strip.gram(line)[j * WIDTH + c]).isCloseTo(gram[j * WIDTH + c], within(1e-8));
                }
            }
            assertThat(left).isCloseTo(gradient[j], within(1e-8));
            error +=
                    own.variance(line, j) * gram[j * (WIDTH + 1)] - own.mean(line, j) * (strip.product(line, j) + left);
        }
        assertThat(error).isCloseTo(-2 * bound, within(1e-8));
    }

    private static Entries entry(double value, Expansion at, int n, int d) {
        Entries entry = new Entries(1);
        entry.use(1, true);
        entry.values()[0] = value;
        entry.parameters()[0] = at.parameters().get(d);
        entry.logParameters()[0] = Math.log(at.parameters().get(d));
        for (int k = 0; k < WIDTH; k++) {
            double f = at.scores().mean(n, k);
            double g = at.loadings().mean(d, k);
            entry.means()[0] += f * g;
            entry.variances()[0] += (f * f + at.scores().variance(n, k))
                            * (g * g + at.loadings().variance(d, k))
                    - f * f * g * g;
        }
        COUNTS.expand(entry);
        return entry;
    }

    /** Mostly zeros, with some entries missing and the third sample absent. The first two keep every feature varying. */
    private static View counts(int samples, int features, Random random) {
        return View.of(
                "v",
                Matrix.generate(
                                samples,
                                features,
                                (n, d) -> n < 2
                                        ? n
                                        : n == 2 || random.nextDouble() < 0.05
                                                ? Double.NaN
                                                : random.nextDouble() < 0.1 ? random.nextInt(9) : 0)
                        .toArray());
    }

    private static Operand operand(int rows, Random random) {
        return new Operand(
                random.doubles((long) rows * WIDTH, -1, 1).toArray(),
                random.doubles((long) rows * WIDTH, 0, 0.1).toArray(),
                WIDTH,
                new int[] {0, 1, 2},
                null,
                Operand.Wanted.SQUARES);
    }
}
