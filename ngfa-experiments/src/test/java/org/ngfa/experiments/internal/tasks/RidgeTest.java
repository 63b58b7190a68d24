package org.ngfa.experiments.internal.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ngfa.core.Matrix;

class RidgeTest {
    private static final int SAMPLES = 9;

    @Property(seed = "12", tries = 40)
    void theShortCutEqualsRefittingWithoutEachGroup(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 14) int width,
            @ForAll @IntRange(min = 3, max = SAMPLES) int folds) {
        Random random = new Random(seed);
        Matrix x = Matrix.generate(SAMPLES, width, (n, d) -> 2 + random.nextGaussian());
        Matrix y = Matrix.generate(SAMPLES, 2, (n, d) -> 5 + random.nextGaussian());
        double penalty = Math.exp(random.nextGaussian());
        Collection<List<Integer>> groups = IntStream.range(0, SAMPLES)
                .boxed()
                .collect(Collectors.groupingBy(n -> n % folds))
                .values();
        double error = 0;
        for (List<Integer> group : groups) {
            List<Integer> rest = IntStream.range(0, SAMPLES)
                    .boxed()
                    .filter(n -> !group.contains(n))
                    .toList();
            RealMatrix direct = byNormalEquations(rows(x, rest), rows(y, rest), rows(x, group), penalty);
            Matrix predicted = new Ridge(rows(x, rest), rows(y, rest)).predict(rows(x, group), penalty);
            assertThat(direct.subtract(real(predicted)).getFrobeniusNorm()).isLessThan(1e-8);
            error += Math.pow(direct.subtract(real(rows(y, group))).getFrobeniusNorm(), 2);
        }
        assertThat(new Ridge(x, y).heldOutError(penalty, groups)).isCloseTo(error, within(1e-7));
    }

    private static RealMatrix byNormalEquations(Matrix x, Matrix y, Matrix given, double penalty) {
        RealMatrix design = withIntercept(x);
        RealMatrix gram = design.transpose().multiply(design);
        IntStream.range(0, x.columns()).forEach(d -> gram.addToEntry(d, d, penalty));
        return withIntercept(given)
                .multiply(new LUDecomposition(gram)
                        .getSolver()
                        .solve(design.transpose().multiply(real(y))));
    }

    private static RealMatrix withIntercept(Matrix x) {
        return real(Matrix.generate(x.rows(), x.columns() + 1, (n, d) -> d < x.columns() ? x.get(n, d) : 1));
    }

    private static RealMatrix real(Matrix matrix) {
        return MatrixUtils.createRealMatrix(matrix.toArray());
    }

    private static Matrix rows(Matrix matrix, List<Integer> rows) {
        return Matrix.generate(rows.size(), matrix.columns(), (n, d) -> matrix.get(rows.get(n), d));
    }
}
