package org.ngfa.core.internal.inference.variational.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * Moves that divide a factor between two populations of samples. A count says nothing where its feature is not expressed,
 * so one factor can serve unrelated programmes of two cell types, and leave no residual that would show it. Its features
 * then differ in their loadings on the factors that tell the types apart.
 */
final class Splits {
    /**
     * Which factors are tried for a split.
     *
     * @param mostMoves the trials of a round; if the likeliest two fail, the rest would too
     * @param leastSpread the least variance of its features' loadings along one direction among the other factors. At
     *     the default, features one standard deviation to either side differ e-fold for each unit of the scores.
     */
    record Tuning(int mostMoves, double leastSpread) {
        static final Tuning DEFAULT = new Tuning(2, 0.25);
    }

    private final Tuning tuning;

    private final VariationalProblem problem;
    private final VariationalState posterior;

    /** The direction among the other factors in which a factor's features differ most, and their variance along it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Divide(int factor, double[] direction, double spread) {}

    Splits(Tuning tuning, VariationalProblem problem, VariationalState posterior) {
        this.tuning = tuning;
        this.problem = problem;
        this.posterior = posterior;
    }

    List<Supplier<TrialStart>> moves() {
        if (!problem.parts().holdsCounts()
                || posterior.factors() == problem.model().truncation()) {
            return List.of();
        }
        return IntStream.range(0, posterior.factors())
                .mapToObj(this::divide)
                .filter(divide -> divide.spread() > tuning.leastSpread())
                .sorted(Comparator.comparingDouble(Divide::spread).reversed())
                .limit(tuning.mostMoves())
                .<Supplier<TrialStart>>map(divide -> () -> move(divide))
                .toList();
    }

    /**
     * Finds the first principal component of the features' loadings on the other factors. Each feature weighs as much
     * as it says about this factor's scores.
     */
    private Divide divide(int factor) {
        int factors = posterior.factors();
        double[] sums = new double[factors];
        double[][] products = new double[factors][factors];
        double total = Double.MIN_NORMAL;
        for (int m : Vectors.where(problem.views(), m -> problem.parts().holdsCounts(m) && posterior.isOn(m, factor))) {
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

    /**
     * Replaces a factor by two halves. Each half has the scores of one population and all the loadings, so that the
     * fitted values stay as they are.
     */
    private TrialStart move(Divide divide) {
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
        return new TrialStart(split.applyTo(problem, posterior), TrialStart.Adds.FACTOR);
    }

    private static double[][] twice(ViewLoadings view, int factor) {
        int column = view.columnOf(factor);
        return IntStream.range(0, view.features())
                .mapToObj(d -> new double[] {view.mean(d, column), view.mean(d, column)})
                .toArray(double[][]::new);
    }
}
