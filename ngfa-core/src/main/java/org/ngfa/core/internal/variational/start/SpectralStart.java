package org.ngfa.core.internal.variational.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.math.Sharpening;
import org.ngfa.core.internal.math.TallMatrix;
import org.ngfa.core.internal.math.Varimax;
import org.ngfa.core.internal.variational.residual.NoiseEdge;
import org.ngfa.core.internal.variational.residual.ResidualOperator;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * A start from the leading singular vectors of the scaled views, rotated by varimax and sharpened. Rank and noise are found together:
 * each view is weighted by the noise that the rank so far leaves in it, and the rank counts what then stands out.
 */
public final class SpectralStart {
    private static final int FIRST_PROBES = 24;
    private static final int SPARE_PROBES = 4;
    private static final double MARGIN = 1.1;
    private static final int MOST_ROUNDS = 20;

    private static final double CLEAR_OF_LEAST = 2;

    /** The least noise that a view is credited with here, so that an exact view does not drown the others. */
    private static final double LEAST_NOISE = 0.01;

    private final VariationalProblem problem;
    private final ResidualOperator.Subspace subspace;
    private final VariationalState baseline;
    private final int probes;
    private final List<double[][]> grams;
    private final double[] noise;
    private double[][] directions = new double[0][];
    private int rank;

    private SpectralStart(VariationalProblem problem, VariationalState baseline, int probes, RandomGenerator random) {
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

    /** Later restarts differ from the first by a higher rank and a random start of the rotation. */
    public static VariationalState of(VariationalProblem problem, int restart, RandomGenerator random) {
        SpectralStart start = ofFullRank(problem, random);
        int extra = restart == 0 ? 0 : random.nextInt(start.rank / 2 + 2);
        int factors = Math.min(
                Math.min(start.rank + extra, start.probes), problem.model().truncation());
        return start.rotated(
                factors, restart == 0 ? RowMatrices.identity(factors) : Varimax.randomRotation(factors, random));
    }

    /** A start at these scores, in every view, with the noise that the spectrum suggests. */
    public static VariationalState given(VariationalProblem problem, Matrix scores, RandomGenerator random) {
        if (scores.rows() != problem.samples() || !scores.isFinite()) {
            throw new InputException("The scores to start from must be finite, with a row for each of the "
                    + problem.samples() + " samples.");
        }
        List<double[]> columns = IntStream.range(
                        0, Math.min(scores.columns(), problem.model().truncation()))
                .mapToObj(scores::column)
                .toList();
        return problem.add(ofFullRank(problem, random).withoutFactors(), columns);
    }

    private static SpectralStart ofFullRank(VariationalProblem problem, RandomGenerator random) {
        VariationalState baseline = NullModel.of(problem);
        int most = Math.min(problem.model().truncation() + SPARE_PROBES, problem.samples());
        SpectralStart start = new SpectralStart(problem, baseline, Math.min(FIRST_PROBES, most), random);
        while (start.rank + SPARE_PROBES > start.probes && start.probes < most) {
            start = new SpectralStart(problem, baseline, Math.min(2 * start.probes, most), random);
        }
        return start;
    }

    /** Whether some values lie between the least, which noise spreads by √(probes / side), and those clear of it. */
    private boolean fadesIntoNoise(ResidualOperator.Subspace rough) {
        double[] values = ResidualOperator.spectrum(rough.projections()).values();
        double least = values[probes - 1];
        double ofNoise = least * (1 + 2 * Math.sqrt((double) probes / smallerSide()));
        return Arrays.stream(values).anyMatch(value -> value > ofNoise && value < CLEAR_OF_LEAST * least);
    }

    private VariationalState withoutFactors() {
        return NullModel.sharpened(problem, baseline, view -> 1 / noise[view]);
    }

    private void findRankAndNoise() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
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
     * The logarithms of very overdispersed counts vary far less than the edge assumes. The first eighth of the values of
     * noise are all over half its edge, so one of those bounds it too.
     */
    private double threshold(double[] values) {
        double ofUnitNoise = MARGIN * NoiseEdge.of(problem.data());
        double ofBulk = CLEAR_OF_LEAST * values[Math.min(probes - 1, smallerSide() / 8)];
        return problem.bound().holdsCounts() && smallerSide() >= FIRST_PROBES
                ? Math.min(ofUnitNoise, ofBulk)
                : ofUnitNoise;
    }

    private int smallerSide() {
        return Math.min(
                problem.samples(),
                IntStream.range(0, problem.views()).map(problem::features).sum());
    }

    /** The variance of counts follows from their means, and is not read from the spectrum. */
    private double noiseLeft(int view) {
        if (problem.bound().holdsCounts(view)) {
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
        return Math.max((prepared.cells() - explained) / (prepared.cells() * freedom), LEAST_NOISE);
    }

    private VariationalState rotated(int factors, double[][] firstRotation) {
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
        double[][] dual = Sharpening.dual(shear);
        return whereSeen(
                problem.add(empty, columns),
                rotated.stream().map(view -> view.times(dual, factors)).toList());
    }

    /** A factor starts in the views where its loadings, given in standard errors, stand out; in all if in none. */
    private VariationalState whereSeen(VariationalState everywhere, List<TallMatrix> loadings) {
        List<BitSet> seen = new ArrayList<>();
        for (int k = 0; k < everywhere.factors(); k++) {
            BitSet views = new BitSet();
            for (int m = 0; m < loadings.size(); m++) {
                views.set(m, NoiseEdge.standsOut(loadings.get(m).column(k, 1)));
            }
            seen.add(views);
        }
        return problem.reshape(
                everywhere, (m, k) -> seen.get(k).get(m) || seen.get(k).isEmpty());
    }
}
