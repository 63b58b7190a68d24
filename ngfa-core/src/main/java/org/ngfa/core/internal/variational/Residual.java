package org.ngfa.core.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.internal.kernel.KernelChoice;
import org.ngfa.core.internal.kernel.Kernels;
import org.ngfa.core.internal.math.Thin;
import org.ngfa.core.internal.tile.Operand;
import org.ngfa.core.internal.tile.Strip;

/**
 * What a posterior leaves unexplained in the observed cells, as a linear operator with weighted rows and columns. It is
 * never formed: a probe rides along with the scores or loadings in one pass, whose Gram matrix takes their part out.
 */
final class Residual {
    private static final int POWER_STEPS = 2;

    private final Problem problem;
    private final Posterior posterior;
    private final List<double[]> sampleWeights;
    private final List<double[]> featureWeights;
    private final Kernels kernels = KernelChoice.best();

    /**
     * An orthonormal basis of the leading directions among the samples for each view, and the residual in that basis.
     *
     * @param bases sample × rank; one and the same for all views if they were taken together
     * @param projections feature × rank
     */
    record Subspace(List<Thin> bases, List<Thin> projections) {}

    /** Cells are weighted by the roots of these precisions. */
    Residual(Problem problem, Posterior posterior, List<Precisions> precisions) {
        this.problem = problem;
        this.posterior = posterior;
        this.sampleWeights =
                precisions.stream().map(view -> roots(view.bySample())).toList();
        this.featureWeights =
                precisions.stream().map(view -> roots(view.byFeature())).toList();
    }

    /** A randomised range finder with power steps (Halko, Martinsson and Tropp 2011), for all views or for each. */
    Subspace leading(int rank, boolean together, RandomGenerator random) {
        List<Thin> projections = new ArrayList<>();
        for (int m = 0; m < problem.views(); m++) {
            Thin probe = new Thin(problem.features(m), rank, kernels);
            for (int i = 0; i < probe.rows() * rank; i++) {
                probe.set(i / rank, i % rank, random.nextDouble() - 0.5);
            }
            projections.add(probe);
        }
        List<Thin> bases = List.of();
        for (int step = 0; step < POWER_STEPS; step++) {
            List<Thin> images = times(projections, together);
            List<Thin> orthonormal = problem.data()
                    .workers()
                    .map(images.size(), i -> images.get(i).orthonormal());
            bases = together ? Collections.nCopies(problem.views(), orthonormal.get(0)) : orthonormal;
            projections = transposeTimes(bases);
        }
        return new Subspace(bases, projections);
    }

    /** For each view, Rᵀ·probe. */
    List<Thin> transposeTimes(List<Thin> probes) {
        Scores scores = posterior.scores();
        List<Operand> operands = problem.data()
                .workers()
                .map(
                        problem.views(),
                        m -> stack(
                                scores.mean(),
                                scores.width(),
                                posterior.loadings().get(m).scoreColumns(scores.factors()),
                                probes.get(m),
                                sampleWeights.get(m)));
        List<Thin> images = IntStream.range(0, problem.views())
                .mapToObj(m -> new Thin(problem.features(m), probes.get(m).columns(), kernels))
                .toList();
        problem.data().products().forFeatures(operands, strip -> {
            int m = strip.view();
            Loadings loadings = posterior.loadings().get(m);
            int[] columns = IntStream.range(0, loadings.width()).toArray();
            addImage(strip, loadings.mean(), loadings.width(), columns, featureWeights.get(m), images.get(m));
            return m;
        });
        return images;
    }

    /** For each view R·probe, or their sum alone. */
    private List<Thin> times(List<Thin> probes, boolean together) {
        Scores scores = posterior.scores();
        List<Operand> operands = problem.data().workers().map(problem.views(), m -> {
            Loadings loadings = posterior.loadings().get(m);
            return stack(
                    loadings.mean(),
                    loadings.width(),
                    IntStream.range(0, loadings.width()).toArray(),
                    probes.get(m),
                    featureWeights.get(m));
        });
        List<int[]> columns = posterior.loadings().stream()
                .map(view -> view.scoreColumns(scores.factors()))
                .toList();
        List<Thin> images = IntStream.range(0, together ? 1 : problem.views())
                .mapToObj(m -> new Thin(problem.samples(), probes.get(m).columns(), kernels))
                .toList();
        problem.data().products().forSamples(operands, strips -> {
            for (int m = 0; m < strips.size(); m++) {
                addImage(
                        strips.get(m),
                        scores.mean(),
                        scores.width(),
                        columns.get(m),
                        sampleWeights.get(m),
                        images.get(together ? 0 : m));
            }
            return strips.size();
        });
        return images;
    }

    /** The weighted probe, and after it the fitted columns, unless nothing has been fitted. */
    private Operand stack(double[] fitted, int rowLength, int[] columns, Thin probe, double[] weights) {
        int rank = probe.columns();
        int width = rank + (isFitted() ? columns.length : 0);
        double[] stacked = new double[probe.rows() * width];
        for (int row = 0; row < probe.rows(); row++) {
            for (int c = 0; c < width; c++) {
                stacked[row * width + c] =
                        c < rank ? weights[row] * probe.get(row, c) : fitted[row * rowLength + columns[c - rank]];
            }
        }
        return Operand.of(stacked, width, isFitted() ? Operand.Wanted.GRAM : Operand.Wanted.PRODUCTS);
    }

    private void addImage(Strip strip, double[] fitted, int rowLength, int[] columns, double[] weights, Thin image) {
        int rank = image.columns();
        int known = isFitted() ? columns.length : 0;
        double[] sums = new double[rank];
        for (int line = strip.from(); line < strip.to(); line++) {
            double[] gram = strip.gram(line);
            Arrays.fill(sums, 0);
            for (int j = 0; j < known; j++) {
                double coefficient = fitted[line * rowLength + columns[j]];
                for (int c = 0; c < rank; c++) {
                    sums[c] += coefficient * gram[(rank + j) * (rank + known) + c];
                }
            }
            for (int c = 0; c < rank; c++) {
                image.set(line, c, image.get(line, c) + weights[line] * (strip.product(line, c) - sums[c]));
            }
        }
    }

    private boolean isFitted() {
        return posterior.bound() > Double.NEGATIVE_INFINITY;
    }

    private static double[] roots(double[] precisions) {
        return Arrays.stream(precisions).map(Math::sqrt).toArray();
    }
}
