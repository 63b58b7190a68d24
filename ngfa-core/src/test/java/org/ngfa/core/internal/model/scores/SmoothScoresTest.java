package org.ngfa.core.internal.model.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;

class SmoothScoresTest {
    private static final int SAMPLES = 90;

    private final Random random = new Random(3);
    private final List<String> samples =
            IntStream.range(0, SAMPLES).mapToObj(n -> "s" + n).toList();

    /** Times repeat and are uneven, and sample 5 has none. */
    private final Annotations known = Annotations.NONE
            .withNumbers("x", column(n -> n == 5 ? Double.NaN : Math.pow(random.nextInt(30), 1.3) / 10))
            .withNumbers("y", column(n -> 4 * random.nextDouble()))
            .withNumbers("site", column(n -> n % 3));

    @ParameterizedTest
    @CsvSource({"x,false", "x,true", "x y,false", "y x,true"})
    void agreesWithADenseGaussianProcess(String over, boolean grouped) {
        Places places = Places.of(List.of(over.split(" ")), samples, known);
        Grouping grouping = grouped ? Grouping.of("site", samples, known) : Grouping.none(SAMPLES);
        Block block = DenseGaussian.observe(
                SAMPLES,
                n -> n == 5 ? 1 : Math.sin(0.7 * known.number("x", "s" + n)) + (grouped ? n % 3 / 2.0 : 0),
                random);

        ColumnPrior.Learned learned = DenseGaussian.settle(new SmoothScores(places, grouping), block);

        CourseBasis basis = new CourseBasis(places, grouping);
        KernelLattice lattice = new KernelLattice(basis);
        CourseKernel kernel = lattice.kernel(SmoothScores.point(learned.state()));
        Matrix own = covariance(basis.own(), kernel.ownLength(), places);
        Matrix shared = grouped ? covariance(basis.shared(), kernel.sharedLength(), places) : own;
        DenseGaussian exact = DenseGaussian.of(
                Matrix.generate(
                        SAMPLES,
                        SAMPLES,
                        (i, j) -> (i != j ? 0 : i == 5 ? 1 : kernel.rest())
                                + kernel.sharedVariance() * shared.get(i, j)
                                + (grouped && i % 3 != j % 3 ? 0 : kernel.ownVariance() * own.get(i, j))),
                block);
        exact.assertMomentsOf(block);
        assertThat(learned.bound()).isCloseTo(-exact.divergence() - lattice.cost(), within(1e-5));
    }

    @Test
    void scoresThatAreNotSmoothAreStandardNormalAtNoCost() {
        Block block = DenseGaussian.observe(SAMPLES, n -> random.nextGaussian(), random);
        ColumnPrior prior = new SmoothScores(Places.of(List.of("x"), samples, known), Grouping.none(SAMPLES));

        double bound = DenseGaussian.settle(prior, block).bound();

        DenseGaussian exact = DenseGaussian.of(Matrix.generate(SAMPLES, SAMPLES, (i, j) -> i == j ? 1 : 0), block);
        exact.assertMomentsOf(block);
        assertThat(bound).isCloseTo(-exact.divergence(), within(1e-8));
    }

    /** The grid reflects at its ends, a step beyond the box. That adds a mirror image each, and 2ℓ to the summed variance. */
    @Test
    void theGridsPriorIsAMaternKernelOfMeanVarianceOne() {
        Places places = Places.of(List.of("y"), samples, known);
        SplineGrid grid = new SplineGrid(places, 100, false);
        double length = grid.priors().get(3).length();
        Matrix covariance = covariance(grid, 3, places);
        for (int i = 0; i < SAMPLES; i++) {
            for (int j = 0; j < SAMPLES; j++) {
                double x = places.inBox(i)[0];
                double y = places.inBox(j)[0];
                double images = DoubleStream.of(Math.abs(x - y), x + y + 0.02, 2.02 - x - y)
                        .map(distance -> (1 + distance / length) * Math.exp(-distance / length))
                        .sum();
                assertThat(covariance.get(i, j)).isCloseTo(images / (1 + 2 * length / 1.02), within(0.01));
            }
        }
    }

    @Test
    void refusesTimesThatAreAllAlike() {
        Annotations flat = known.withNumbers("day", column(n -> 7));
        assertThatThrownBy(() -> Places.of(List.of("day"), samples, flat))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("two different values of 'day'");
    }

    /** Φ·Q⁻¹·Φᵀ, with zeros for a sample without a place. */
    private static Matrix covariance(SplineGrid grid, int length, Places places) {
        BandMatrix band = grid.priors().get(length).precision();
        RealMatrix precision = MatrixUtils.createRealMatrix(Matrix.generate(
                        grid.size(),
                        grid.size(),
                        (i, j) -> Math.min(i, j) < band.first(Math.max(i, j)) ? 0 : band.get(i, j))
                .toArray());
        double[][] rows = new double[SAMPLES][grid.size()];
        places.known().forEach(n -> grid.add(rows[n], 0, grid.stencil(places.inBox(n)), 1));
        RealMatrix basis = MatrixUtils.createRealMatrix(rows);
        return Matrix.of(basis.multiply(MatrixUtils.inverse(precision))
                .multiply(basis.transpose())
                .getData());
    }

    private Map<String, Double> column(IntToDoubleFunction value) {
        return IntStream.range(0, SAMPLES).boxed().collect(Collectors.toMap(samples::get, value::applyAsDouble));
    }
}
