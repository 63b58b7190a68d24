package org.ngfa.core.internal.variational.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.kernel.KernelChoice;
import org.ngfa.core.internal.kernel.Kernels;
import org.ngfa.core.internal.math.TallMatrix;
import org.ngfa.core.internal.variational.sweep.Precisions;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.variational.sweep.VariationalState;
import org.ngfa.core.internal.variational.sweep.ViewLoadings;

/** What a posterior leaves unexplained in the observed entries, as a linear operator with weighted rows and columns. */
public final class ResidualOperator {
    private static final int POWER_STEPS = 2;

    private final VariationalProblem problem;
    private final List<ResidualProbe.Fitted> scores = new ArrayList<>();
    private final List<ResidualProbe.Fitted> loadings = new ArrayList<>();
    private final List<double[]> sampleWeights = new ArrayList<>();
    private final List<double[]> featureWeights = new ArrayList<>();

    /** For the views under an entry likelihood. */
    private final Map<Integer, Expansion> gradients = new HashMap<>();

    private final Kernels kernels = KernelChoice.best();

    /**
     * An orthonormal basis of the leading directions among the samples for each view, and the residual in that basis.
     *
     * @param bases sample × rank; one and the same for all views if they were taken together
     * @param projections feature × rank
     */
    public record Subspace(List<TallMatrix> bases, List<TallMatrix> projections) {}

    /**
     * A Gaussian view's residuals are multiplied by the roots of these precisions. Under an entry likelihood the residual
     * is the gradient, whose variance is the weight, so it is divided by the roots of the posterior's own.
     */
    public ResidualOperator(VariationalProblem problem, VariationalState posterior, List<Precisions> precisions) {
        this.problem = problem;
        boolean fitted = posterior.bound() > Double.NEGATIVE_INFINITY;
        for (int m = 0; m < problem.views(); m++) {
            ViewLoadings view = posterior.loadings().get(m);
            boolean gaussian = problem.bound().isGaussian(m);
            Precisions noise = (gaussian ? precisions : posterior.noise()).get(m);
            sampleWeights.add(roots(noise.bySample(), gaussian));
            featureWeights.add(roots(noise.byFeature(), gaussian));
            if (!gaussian) {
                gradients.put(
                        m,
                        new Expansion(
                                Expansion.Kind.GRADIENT,
                                problem.bound().entries(m).likelihood(),
                                posterior.scores().operand(view, null, Operand.Wanted.PRODUCTS),
                                view.operand(view.learnedVariance(), null),
                                noise.parameters(),
                                0));
            }
            int[] columns = fitted && gaussian ? view.scoreColumns(posterior.factors()) : new int[0];
            scores.add(new ResidualProbe.Fitted(
                    posterior.scores().mean(), posterior.scores().width(), columns));
            loadings.add(new ResidualProbe.Fitted(
                    view.mean(),
                    view.width(),
                    IntStream.range(0, columns.length).toArray()));
        }
    }

    /** A randomised range finder with power steps (Halko, Martinsson and Tropp 2011), for all views or for each. */
    public Subspace leading(int rank, boolean together, RandomGenerator random) {
        List<TallMatrix> projections = new ArrayList<>();
        for (int m = 0; m < problem.views(); m++) {
            TallMatrix probe = new TallMatrix(problem.features(m), rank, kernels);
            for (int i = 0; i < probe.rows() * rank; i++) {
                probe.set(i / rank, i % rank, random.nextDouble() - 0.5);
            }
            projections.add(probe);
        }
        List<TallMatrix> bases = List.of();
        for (int step = 0; step < POWER_STEPS; step++) {
            List<TallMatrix> images = times(projections, together);
            List<TallMatrix> orthonormal = problem.data()
                    .workers()
                    .map(images.size(), i -> images.get(i).orthonormal());
            bases = together ? Collections.nCopies(problem.views(), orthonormal.get(0)) : orthonormal;
            projections = transposeTimes(bases);
        }
        return new Subspace(bases, projections);
    }

    /** For each view, Rᵀ·probe. */
    public List<TallMatrix> transposeTimes(List<TallMatrix> thin) {
        List<ResidualProbe> probes = probes(thin, sampleWeights, scores);
        List<TallMatrix> images = IntStream.range(0, problem.views())
                .mapToObj(m -> new TallMatrix(problem.features(m), thin.get(m).columns(), kernels))
                .toList();
        problem.data().forFeatures(operands(probes), strip -> {
            int m = strip.view();
            probes.get(m).addImage(strip, loadings.get(m), featureWeights.get(m), images.get(m));
            return m;
        });
        return images;
    }

    /** For each view R·probe, or their sum alone. */
    public List<TallMatrix> times(List<TallMatrix> thin, boolean together) {
        List<ResidualProbe> probes = probes(thin, featureWeights, loadings);
        List<TallMatrix> images = IntStream.range(0, together ? 1 : problem.views())
                .mapToObj(m -> new TallMatrix(problem.samples(), thin.get(m).columns(), kernels))
                .toList();
        problem.data().forSamples(operands(probes), strips -> {
            for (int m = 0; m < strips.size(); m++) {
                probes.get(m)
                        .addImage(strips.get(m), scores.get(m), sampleWeights.get(m), images.get(together ? 0 : m));
            }
            return strips.size();
        });
        return images;
    }

    private List<ResidualProbe> probes(
            List<TallMatrix> thin, List<double[]> weights, List<ResidualProbe.Fitted> fitted) {
        Passes data = problem.data();
        return data.workers()
                .map(
                        problem.views(),
                        m -> new ResidualProbe(
                                thin.get(m),
                                weights.get(m),
                                fitted.get(m),
                                data.views().get(m).isComplete()));
    }

    private List<Operand> operands(List<ResidualProbe> probes) {
        List<Operand> operands =
                new ArrayList<>(probes.stream().map(ResidualProbe::operand).toList());
        gradients.forEach(
                (view, expansion) -> operands.set(view, operands.get(view).expanded(expansion)));
        return operands;
    }

    private static double[] roots(double[] precisions, boolean multiply) {
        return Arrays.stream(precisions)
                .map(precision -> multiply ? Math.sqrt(precision) : 1 / Math.sqrt(precision))
                .toArray();
    }
}
