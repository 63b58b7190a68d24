package org.ngfa.core.internal.inference.variational.start;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.residual.NoiseEdge;
import org.ngfa.core.internal.inference.variational.residual.ResidualOperator;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.numerics.algebra.Sharpening;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.algebra.Varimax;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * The leading singular vectors of the data, less their offsets and other fixed effects, from which a fit can start. The
 * rank is the number of them that stand out from the noise. It is found in turns with each view's noise: the views are
 * weighted by the noise that the rank so far leaves in them, and the rank is then counted again.
 */
final class LeadingDirections {
    private final SpectralStart tuning;

    private final VariationalProblem problem;
    private final ResidualOperator.Subspace subspace;
    private final VariationalState baseline;
    private final int probes;
    private final List<double[][]> grams;
    private final double[] noise;
    private double[][] directions = new double[0][];
    private int rank;

    LeadingDirections(
            SpectralStart tuning,
            VariationalProblem problem,
            VariationalState baseline,
            int probes,
            RandomGenerator random) {
        this.tuning = tuning;
        this.baseline = baseline;
        this.problem = problem;
        this.probes = probes;
        ResidualOperator residual = ResidualOperator.tempered(problem, baseline, baseline.noise());
        ResidualOperator.Subspace rough = residual.leading(probes, true, random);
        this.subspace = fadesIntoNoise(rough) ? residual.refined(rough, true) : rough;
        this.grams = subspace.projections().stream()
                .map(view -> view.transposeTimes(view))
                .toList();
        this.noise = new double[problem.views()];
        Arrays.fill(noise, 1);
        findRankAndNoise();
    }

    /** How many directions stand out from the noise. */
    int rank() {
        return rank;
    }

    /** How many were looked for. */
    int probes() {
        return probes;
    }

    /**
     * Whether the spectrum has values that are neither plainly noise nor plainly signal, and so needs more power steps.
     * Noise alone spreads the values above the least by about √(probes / side), where side is the smaller side of the
     * data.
     */
    private boolean fadesIntoNoise(ResidualOperator.Subspace rough) {
        double[] values = ResidualOperator.spectrum(rough.projections()).values();
        double least = values[probes - 1];
        double ofNoise = least * (1 + 2 * Math.sqrt((double) probes / smallerSide()));
        return Arrays.stream(values).anyMatch(value -> value > ofNoise && value < tuning.clearOfLeast() * least);
    }

    /** The fit without factors, with the noise that these directions leave. */
    VariationalState withoutFactors() {
        return NullModel.sharpened(problem, baseline, view -> 1 / noise[view]);
    }

    private void findRankAndNoise() {
        for (int round = 0; round < tuning.mostRounds(); round++) {
            double[][] weighted = new double[probes][probes];
            for (int m = 0; m < noise.length; m++) {
                RowMatrices.add(weighted, 1 / noise[m], grams.get(m));
            }
            SmallMatrices.Spectrum spectrum = SmallMatrices.spectrum(weighted);
            double threshold = threshold(spectrum.values());
            int found = (int) Arrays.stream(spectrum.values())
                    .filter(value -> value > threshold)
                    .count();
            boolean settled = round > 0 && found <= rank;
            directions = spectrum.vectors();
            // Beyond half the smaller side too little is left to tell the noise from.
            rank = Math.min(Math.max(found, rank), smallerSide() / 2);
            Arrays.setAll(noise, this::noiseLeft);
            if (settled) {
                return;
            }
        }
    }

    /**
     * The squared singular value above which a direction is no noise: a little beyond the largest that noise of variance 1
     * gives. The logarithms of very overdispersed counts vary far less than that. So for counts the limit is also read from
     * the spectrum itself, since the largest value of noise is less than twice the one an eighth of the way down.
     */
    private double threshold(double[] values) {
        double ofUnitNoise = tuning.margin() * NoiseEdge.of(problem.data());
        double ofBulk = tuning.clearOfLeast() * values[Math.min(probes - 1, smallerSide() / 8)];
        return problem.parts().holdsCounts() && smallerSide() >= tuning.firstProbes()
                ? Math.min(ofUnitNoise, ofBulk)
                : ofUnitNoise;
    }

    private int smallerSide() {
        return Math.min(
                problem.samples(),
                IntStream.range(0, problem.views()).map(problem::features).sum());
    }

    /**
     * The variance that the directions within the rank leave in a view. It is 1 for counts, whose variance follows from
     * their means.
     */
    private double noiseLeft(int view) {
        if (problem.parts().holdsCounts(view)) {
            return 1;
        }
        ScaledView prepared = problem.data().views().get(view);
        double explained = 0;
        for (double[] direction : Arrays.copyOf(RowMatrices.transpose(directions), rank)) {
            for (int i = 0; i < probes; i++) {
                explained += direction[i] * Vectors.dot(grams.get(view)[i], direction);
            }
        }

        double freedom = Math.max(1 - (rank + 1.0) / problem.samples(), 1.0 / problem.samples());
        return Math.max((prepared.cells() - explained) / (prepared.cells() * freedom), tuning.leastNoise());
    }

    /** So many factors from the leading directions, rotated by varimax from {@code firstRotation} on, and sharpened. */
    VariationalState rotated(int factors, double[][] firstRotation) {
        VariationalState empty = withoutFactors();
        if (factors == 0) {
            return empty;
        }
        List<TallMatrix> loadings = IntStream.range(0, problem.views())
                .mapToObj(m -> subspace.projections()
                        .get(m)
                        .times(
                                RowMatrices.times(
                                        directions,
                                        RowMatrices.diagonal(Vectors.filled(probes, 1 / Math.sqrt(noise[m])))),
                                factors))
                .toList();
        double[][] rotation =
                Varimax.rotation(loadings, firstRotation, problem.data().workers());
        List<TallMatrix> rotated =
                loadings.stream().map(view -> view.times(rotation, factors)).toList();
        double[][] shear =
                Sharpening.shear(rotated, problem.samples(), problem.data().workers());
        TallMatrix scores =
                subspace.bases().get(0).times(directions, factors).times(RowMatrices.times(rotation, shear), factors);
        double size = Math.sqrt(problem.samples());
        List<double[]> columns = IntStream.range(0, factors)
                .mapToObj(k -> scores.column(k, size))
                .toList();
        return problem.add(empty, columns);
    }
}
