package org.ngfa.core.internal.variational.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.core.internal.variational.sweep.Scores;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;
import org.ngfa.core.internal.variational.sweep.ViewLoadings;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * Moves that divide a factor between two populations of samples. A count says nothing where its feature is not expressed,
 * so one factor can serve unrelated programmes of two cell types, and leave no residual that would show it. Its features
 * then differ in their loadings on the factors that tell the types apart.
 */
final class Splits {
    private static final int MOST_MOVES = 2;

    /** At this spread, features one standard deviation to either side differ e-fold for each unit of the scores. */
    private static final double LEAST_SPREAD = 0.25;

    private final VariationalProblem problem;
    private final VariationalState posterior;

    /** The direction among the other factors in which a factor's features differ most, and their variance along it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Divide(int factor, double[] direction, double spread) {}

    Splits(VariationalProblem problem, VariationalState posterior) {
        this.problem = problem;
        this.posterior = posterior;
    }

    List<Supplier<SearchMove>> moves() {
        if (!problem.bound().holdsCounts()
                || posterior.factors() == problem.model().truncation()) {
            return List.of();
        }
        return IntStream.range(0, posterior.factors())
                .mapToObj(this::divide)
                .filter(divide -> divide.spread() > LEAST_SPREAD)
                .sorted(Comparator.comparingDouble(Divide::spread).reversed())
                .limit(MOST_MOVES)
                .<Supplier<SearchMove>>map(divide -> () -> move(divide))
                .toList();
    }

    /** Each feature weighs as much as it says about the factor's scores. */
    private Divide divide(int factor) {
        int factors = posterior.factors();
        double[] sums = new double[factors];
        double[][] products = new double[factors][factors];
        double total = Double.MIN_NORMAL;
        for (int m : Vectors.where(problem.views(), m -> problem.bound().holdsCounts(m) && posterior.isOn(m, factor))) {
            ViewLoadings view = posterior.loadings().get(m);
            int[] columns = IntStream.range(0, factors).map(view::columnOf).toArray();
            for (int d = 0; d < view.features(); d++) {
                int feature = d;
                double[] row = Arrays.stream(columns)
                        .mapToDouble(c -> view.mean(feature, c))
                        .toArray();
                double weight = posterior.noise().get(m).byFeature()[d] * row[factor] * row[factor];
                row[factor] = 0;
                total += weight;
                Vectors.add(sums, weight, row);
                for (int k = 0; k < factors; k++) {
                    Vectors.add(products[k], weight * row[k], row);
                }
            }
        }
        for (int k = 0; k < factors; k++) {
            Vectors.add(products[k], -sums[k] / total, sums);
        }
        SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(products);
        return new Divide(factor, RowMatrices.transpose(spectrum.vectors())[0], spectrum.values()[0] / total);
    }

    /** Each half has the scores of one population and all the loadings, so that the fitted values stay as they are. */
    private SearchMove move(Divide divide) {
        int factor = divide.factor();
        Scores scores = posterior.scores();
        double[][] halves = new double[2][problem.samples()];
        for (int n = 0; n < problem.samples(); n++) {
            double side = 0;
            for (int k = 0; k < scores.factors(); k++) {
                side += divide.direction()[k] * scores.mean(n, k);
            }
            halves[side > 0 ? 0 : 1][n] = scores.mean(n, factor);
        }
        FactorExchange split = new FactorExchange(
                Set.of(factor), List.of(halves), m -> twice(posterior.loadings().get(m), factor));
        return new SearchMove(split.applyTo(problem, posterior), SearchMove.Adds.FACTOR);
    }

    private static double[][] twice(ViewLoadings view, int factor) {
        int column = view.columnOf(factor);
        return IntStream.range(0, view.features())
                .mapToObj(d -> new double[] {view.mean(d, column), view.mean(d, column)})
                .toArray(double[][]::new);
    }
}
