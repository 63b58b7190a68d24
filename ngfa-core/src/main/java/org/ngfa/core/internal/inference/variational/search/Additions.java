package org.ngfa.core.internal.inference.variational.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.residual.NoiseEdge;
import org.ngfa.core.internal.inference.variational.residual.ResidualOperator;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.algebra.Varimax;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;

/** Moves that add to the model what its residual shows: a factor in a further view, or new factors. */
final class Additions {
    /**
     * Which directions of the residual are tried as new factors.
     *
     * @param probes how many directions a round looks for; more can follow in the next
     * @param clear a direction this many times the largest that noise gives is tried on its own if it failed in company
     * @param same two candidates whose scores have this cosine are one factor, seen in two views
     * @param repeat a candidate this like one that has just failed would fail too
     * @param faintWeight in the search for faint factors, a feature with less than this mean weight counts less. In very sparse
     *     counts, 0.1 finds the same factors as 0.3.
     * @param faintSteps the further power steps of that search, whose direction lies close to those of noise
     */
    record Tuning(int probes, double clear, double same, double repeat, double faintWeight, int faintSteps) {
        static final Tuning DEFAULT = new Tuning(8, 1.2, 0.5, 0.8, 0.3, 4);
    }

    private final Tuning tuning;

    private final VariationalProblem problem;
    private final VariationalState posterior;
    private final RandomGenerator random;

    /** The candidates of this round so far. They have all failed, since a round ends with its first success. */
    private final List<Candidate> proposed = new ArrayList<>();

    /**
     * A possible new factor: its scores, with a mean square of 1, and their squared singular value as a multiple of the
     * noise edge.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(double[] scores, double strength) {}

    Additions(Tuning tuning, VariationalProblem problem, VariationalState posterior, RandomGenerator random) {
        this.tuning = tuning;
        this.problem = problem;
        this.posterior = posterior;
        this.random = random;
    }

    /** Switches factors on in the views where the residual goes with their scores, in one feature or in many. */
    List<Supplier<TrialStart>> furtherViews() {
        int factors = posterior.factors();
        if (posterior.pairs() == factors * problem.views()) {
            return List.of();
        }
        List<TallMatrix> zScores = new ResidualOperator(problem, posterior, posterior.noise())
                .transposeTimes(IntStream.range(0, problem.views())
                        .mapToObj(this::unitScores)
                        .toList());
        VariationalProblem.Pattern pattern = (m, k) ->
                posterior.isOn(m, k) || NoiseEdge.standsOut(zScores.get(m).column(k, 1));
        VariationalState widened = problem.reshape(posterior, pattern);
        return widened.pairs() == posterior.pairs()
                ? List.of()
                : List.of(() -> new TrialStart(widened, TrialStart.Adds.PAIRS));
    }

    /**
     * New factors from each view's own residual, so that a narrow view is heard. Its features count alike, because
     * noise that varies by feature soaks up a missed sparse factor and would hide it.
     */
    List<Supplier<TrialStart>> fromEachView() {
        List<Precisions> even =
                posterior.noise().stream().map(Precisions::evenedByFeature).toList();
        return moves(candidates(() -> ResidualOperator.tempered(problem, posterior, even), false));
    }

    /**
     * New factors from each view's residual with each feature weighted by its precision, so that noisy features do not
     * hide a factor. Counts are taken as they are, not as logarithms, which shows the markers of a few samples.
     */
    List<Supplier<TrialStart>> fromEachWeightedView() {
        boolean differs = IntStream.range(0, problem.views()).anyMatch(m -> {
            var range = Arrays.stream(posterior.noise().get(m).byFeature()).summaryStatistics();
            return problem.parts().holdsCounts(m) || range.getMax() > 2 * range.getMin();
        });
        return differs
                ? moves(candidates(() -> new ResidualOperator(problem, posterior, posterior.noise()), false))
                : List.of();
    }

    /** New factors from the residuals of all views side by side, which shows those that are too weak in any one. */
    List<Supplier<TrialStart>> fromAllViews() {
        return problem.views() > 1
                ? moves(candidates(() -> ResidualOperator.tempered(problem, posterior, posterior.noise()), true))
                : List.of();
    }

    /**
     * The leading direction of each view of counts, with its features weighted by their information. It is tried however weak it
     * is, since a sparse factor can be worth having while it is still below the noise edge of the whole view.
     */
    List<Supplier<TrialStart>> fromTheBestFeatures() {
        int room = problem.model().truncation() - posterior.factors();
        if (room == 0 || !problem.parts().holdsCounts()) {
            return List.of();
        }
        ResidualOperator residual = ResidualOperator.byInformation(problem, posterior, tuning.faintWeight());
        ResidualOperator.Subspace subspace =
                residual.refined(residual.leading(tuning.probes(), false, random), false, tuning.faintSteps());
        List<Candidate> candidates = IntStream.range(0, problem.views())
                .filter(problem.parts()::holdsCounts)
                .limit(room)
                .mapToObj(m -> {
                    double[][] directions = ResidualOperator.spectrum(
                                    List.of(subspace.projections().get(m)))
                            .vectors();
                    return new Candidate(
                            subspace.bases().get(m).times(directions, 1).column(0, Math.sqrt(problem.samples())), 0);
                })
                .toList();
        return moves(candidates);
    }

    private List<Supplier<TrialStart>> moves(List<Candidate> found) {
        List<Candidate> candidates = found.stream()
                .filter(candidate -> proposed.stream().allMatch(other -> likeness(candidate, other) < tuning.repeat()))
                .toList();
        proposed.addAll(candidates);
        List<Supplier<TrialStart>> moves = new ArrayList<>();
        if (!candidates.isEmpty()) {
            moves.add(() -> birth(candidates));
        }
        if (candidates.size() > 1) {
            candidates.stream()
                    .filter(candidate -> candidate.strength() > tuning.clear())
                    .limit(2)
                    .forEach(candidate -> moves.add(() -> birth(List.of(candidate))));
        }
        return moves;
    }

    private TrialStart birth(List<Candidate> candidates) {
        return new TrialStart(
                problem.add(
                        posterior, candidates.stream().map(Candidate::scores).toList()),
                TrialStart.Adds.PAIRS);
    }

    private List<Candidate> candidates(Supplier<ResidualOperator> operator, boolean together) {
        int room = problem.model().truncation() - posterior.factors();
        if (room == 0) {
            return List.of();
        }
        ResidualOperator residual = operator.get();
        ResidualOperator.Subspace subspace =
                residual.refined(residual.leading(tuning.probes(), together, random), together);
        List<Candidate> found = new ArrayList<>();
        if (together) {
            addCandidates(subspace.bases().get(0), subspace.projections(), NoiseEdge.of(problem.data()), found);
        }
        for (int m = 0; !together && m < problem.views(); m++) {
            double edge = NoiseEdge.of(problem.data().views().get(m));
            addCandidates(
                    subspace.bases().get(m), List.of(subspace.projections().get(m)), edge, found);
        }
        found.sort(Comparator.comparingDouble(Candidate::strength).reversed());
        List<Candidate> distinct = new ArrayList<>();
        for (Candidate candidate : found) {
            if (distinct.size() < room
                    && distinct.stream().allMatch(other -> likeness(candidate, other) < tuning.same())) {
                distinct.add(candidate);
            }
        }
        return distinct;
    }

    /**
     * Adds the directions of a subspace that are worth a trial, rotated by varimax. The first need only be within
     * chance of the noise edge; further ones must be clear of it.
     */
    private void addCandidates(TallMatrix basis, List<TallMatrix> projections, double edge, List<Candidate> found) {
        SmallMatrices.Spectrum spectrum = ResidualOperator.spectrum(projections);
        int side = Math.min(
                problem.samples(),
                projections.stream().mapToInt(TallMatrix::rows).sum());
        double nearEdge = Math.max(1 - 4 * Math.pow(side, -2.0 / 3), 0.1);
        int count = (int) Arrays.stream(spectrum.values())
                .filter(value -> value > tuning.clear() * edge)
                .count();
        count = Math.max(count, spectrum.values()[0] > nearEdge * edge ? 1 : 0);
        if (count == 0) {
            return;
        }
        int rank = count;
        List<TallMatrix> loadings = projections.stream()
                .map(view -> view.times(spectrum.vectors(), rank))
                .toList();
        double[][] rotation = Varimax.rotation(
                loadings, RowMatrices.identity(rank), problem.data().workers());
        TallMatrix scores = basis.times(spectrum.vectors(), rank).times(rotation, rank);
        for (int k = 0; k < rank; k++) {
            double strength = 0;
            for (int j = 0; j < rank; j++) {
                strength += spectrum.values()[j] * Math.pow(rotation[j][k], 2) / edge;
            }
            found.add(new Candidate(scores.column(k, Math.sqrt(problem.samples())), strength));
        }
    }

    /** The factors' scores, weighted and of unit length over a view's samples, so that products with noise are z-scores. */
    private TallMatrix unitScores(int view) {
        ScaledView prepared = problem.data().views().get(view);
        double[] precisions = posterior.noise().get(view).bySample();
        Scores scores = posterior.scores();
        double[] squares = new double[scores.factors()];
        Arrays.fill(squares, Double.MIN_NORMAL);
        for (int n = 0; n < problem.samples(); n++) {
            scores.addSquares(n, prepared.keptCells().get(n) / prepared.size() * precisions[n], squares);
        }
        double[] lengths = Arrays.stream(squares).map(Math::sqrt).toArray();
        TallMatrix probe = new TallMatrix(problem.samples(), scores.factors(), KernelChoice.best());
        for (int n = 0; n < probe.rows(); n++) {
            double weight = prepared.has(n) ? Math.sqrt(precisions[n]) : 0;
            for (int k = 0; k < lengths.length; k++) {
                probe.set(n, k, weight * scores.mean(n, k) / lengths[k]);
            }
        }
        return probe;
    }

    private static double likeness(Candidate one, Candidate other) {
        int samples = one.scores().length;
        return Math.abs(IntStream.range(0, samples)
                        .mapToDouble(n -> one.scores()[n] * other.scores()[n])
                        .sum())
                / samples;
    }
}
