package org.ngfa.core.internal.inference.variational.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.inference.Expansion;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.entries.TemperedCounts;
import org.ngfa.core.internal.numerics.algebra.PowerIteration;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;

/** What a posterior leaves unexplained in the observed entries, as a linear operator with weighted rows and columns. */
public final class ResidualOperator {
    private static final int POWER_STEPS = 2;

    /** Added to each line's weight, or single counts in nearly empty lines would lead the spectrum. */
    private static final double EXTRA_COUNTS = 3;

    /** The first steps suffice up to about this many samples or features; each doubling needs another. */
    private static final double SMALL_SIDE = 128;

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
        this(problem, posterior, precisions, false);
    }

    /** The same, but for {@linkplain TemperedCounts counts}, whose broad factors show better in their logarithms. */
    public static ResidualOperator tempered(
            VariationalProblem problem, VariationalState posterior, List<Precisions> precisions) {
        return new ResidualOperator(problem, posterior, precisions, true);
    }

    /**
     * The same, but a feature with less than this weight in an entry counts less, in proportion. Dividing by the root of the weight alone
     * gives a nearly empty feature as much noise as any other, and hardly any signal.
     */
    public static ResidualOperator byInformation(
            VariationalProblem problem, VariationalState posterior, double weight) {
        ResidualOperator operator = new ResidualOperator(problem, posterior, posterior.noise());
        operator.gradients
                .keySet()
                .forEach(m -> Arrays.setAll(
                        operator.featureWeights.get(m),
                        d -> 1 / Math.sqrt(posterior.noise().get(m).byFeature()[d] + weight)));
        return operator;
    }

    private ResidualOperator(
            VariationalProblem problem, VariationalState posterior, List<Precisions> precisions, boolean tempered) {
        this.problem = problem;
        boolean fitted = posterior.elbo() > Double.NEGATIVE_INFINITY;
        for (int m = 0; m < problem.views(); m++) {
            ViewLoadings view = posterior.loadings().get(m);
            boolean gaussian = problem.parts().isGaussian(m);
            Precisions noise = (gaussian ? precisions : posterior.noise()).get(m);
            boolean logged = tempered && problem.parts().holdsCounts(m);
            noise = logged ? noise.withAddedWeight(EXTRA_COUNTS) : noise;
            sampleWeights.add(roots(noise.bySample(), gaussian));
            featureWeights.add(roots(noise.byFeature(), gaussian));
            if (!gaussian) {
                EntryLikelihood likelihood = problem.parts().entries(m).likelihood();
                gradients.put(
                        m,
                        new Expansion(
                                Expansion.Kind.GRADIENT,
                                logged ? new TemperedCounts(likelihood) : likelihood,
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

    /** The leading directions among the samples, from a random probe, for all views together or for each. */
    public Subspace leading(int rank, boolean together, RandomGenerator random) {
        List<TallMatrix> projections = new ArrayList<>();
        for (int m = 0; m < problem.views(); m++) {
            TallMatrix probe = new TallMatrix(problem.features(m), rank, kernels);
            for (int i = 0; i < probe.rows() * rank; i++) {
                probe.set(i / rank, i % rank, random.nextDouble() - 0.5);
            }
            projections.add(probe);
        }
        PowerIteration.Operator<List<TallMatrix>> matrix =
                new PowerIteration.Operator<>(thin -> times(thin, together), this::transposeTimes, this::bases);
        return spannedBy(PowerIteration.image(matrix, projections, POWER_STEPS));
    }

    /**
     * The subspace after further steps. In large data a weak factor is otherwise still mixed with noise, and taken for it.
     * Shifts at the Chebyshev nodes of the range below the least value so far damp that range as fast as any can.
     */
    public Subspace refined(Subspace rough, boolean together) {
        return refined(rough, together, 0);
    }

    /** The same with at least so many steps. */
    public Subspace refined(Subspace rough, boolean together, int leastSteps) {
        IntStream widths = IntStream.range(0, problem.views()).map(problem::features);
        double side = Math.min(
                problem.samples(), together ? widths.sum() : widths.max().orElseThrow());
        int steps = Math.max((int) (Math.log(side / SMALL_SIDE) / Math.log(2)), leastSteps);
        if (steps <= 0) {
            return rough;
        }
        List<List<TallMatrix>> parts = together
                ? List.of(rough.projections())
                : rough.projections().stream().map(List::of).toList();
        double[] least = parts.stream()
                .mapToDouble(part -> StatUtils.min(spectrum(part).values()))
                .toArray();
        Subspace subspace = rough;
        for (int step = 0; step < steps; step++) {
            double node = (1 + Math.cos(Math.PI * (step + 0.5) / steps)) / 2;
            List<TallMatrix> images = times(subspace.projections(), together);
            List<TallMatrix> bases = subspace.bases();
            subspace = spannedBy(IntStream.range(0, images.size())
                    .mapToObj(i -> images.get(i).minus(node * least[i], bases.get(i)))
                    .toList());
        }
        return subspace;
    }

    /** The squared singular values of some views' residual in a subspace, and their directions in its basis. */
    public static SmallMatrices.Spectrum spectrum(List<TallMatrix> projections) {
        return SmallMatrices.spectrum(RowMatrices.sum(
                projections.stream().map(view -> view.transposeTimes(view)).toList()));
    }

    private Subspace spannedBy(List<TallMatrix> images) {
        List<TallMatrix> bases = bases(images);
        return new Subspace(bases, transposeTimes(bases));
    }

    /** An orthonormal basis for each view, from an image for each or one for all. */
    private List<TallMatrix> bases(List<TallMatrix> images) {
        List<TallMatrix> orthonormal =
                problem.data().workers().map(images.size(), i -> images.get(i).orthonormal());
        return images.size() == 1 ? Collections.nCopies(problem.views(), orthonormal.get(0)) : orthonormal;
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
