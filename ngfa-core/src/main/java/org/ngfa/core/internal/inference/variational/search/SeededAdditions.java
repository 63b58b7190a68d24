package org.ngfa.core.internal.inference.variational.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.inference.variational.residual.NoiseEdge;
import org.ngfa.core.internal.inference.variational.residual.ResidualOperator;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.numerics.algebra.PowerIteration;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.numerics.Vectors;

/**
 * Moves that add factors within the groups of features that a loading prior proposes. Such a factor can be too weak to
 * show in the residual of the whole view. All groups are ranked in a sketch, which is the residual projected on its
 * leading directions among the samples. The best few are then followed up in the residual itself.
 */
final class SeededAdditions {
    /**
     * How the groups are searched.
     *
     * @param sketchRank the directions of the sketch; enough to rank thousands of groups for one pass over the data
     * @param followed how many groups of a view are followed up, all in the same passes
     * @param sketchSteps power steps in the sketch, which are cheap
     * @param powerSteps power steps in the residual, each of which is two passes
     * @param triedAlone how many of the best candidates are tried on their own if they fail together
     * @param leastExcess in Tracy–Widom units; noise alone passes it in one group of a hundred
     * @param same two candidates whose scores have this cosine are one factor
     */
    record Tuning(
            int sketchRank,
            int followed,
            int sketchSteps,
            int powerSteps,
            int triedAlone,
            double leastExcess,
            double same) {
        static final Tuning DEFAULT = new Tuning(64, 16, 8, 3, 3, 2, 0.5);
    }

    private final Tuning tuning;

    private final VariationalProblem problem;
    private final VariationalState posterior;

    /** A direction among the samples, and how far the group's variance along it exceeds what noise gives. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Candidate(int view, ColumnPrior.Seed seed, double[] direction, double excess) {}

    SeededAdditions(Tuning tuning, VariationalProblem problem, VariationalState posterior) {
        this.tuning = tuning;
        this.problem = problem;
        this.posterior = posterior;
    }

    List<Supplier<TrialStart>> moves(RandomGenerator random) {
        int room = problem.model().truncation() - posterior.factors();
        List<List<ColumnPrior.Seed>> seeds =
                problem.parts().loadings().stream().map(ColumnPrior::seeds).toList();
        if (room == 0 || seeds.stream().allMatch(List::isEmpty)) {
            return List.of();
        }
        ResidualOperator residual = new ResidualOperator(problem, posterior, posterior.noise());
        ResidualOperator.Subspace sketch =
                residual.leading(Math.min(tuning.sketchRank(), problem.samples()), false, random);
        List<List<Candidate>> ranked = problem.data()
                .workers()
                .map(
                        problem.views(),
                        m -> rank(m, seeds.get(m), sketch.projections().get(m)));
        List<Candidate> distinct = new ArrayList<>();
        for (Candidate candidate : followUp(ranked, sketch, residual)) {
            if (distinct.size() < room
                    && distinct.stream()
                            .allMatch(other ->
                                    Math.abs(Vectors.dot(candidate.direction(), other.direction())) < tuning.same())) {
                distinct.add(candidate);
            }
        }
        Stream<List<Candidate>> together = distinct.size() > 1 ? Stream.of(distinct) : Stream.empty();
        return Stream.concat(
                        together, distinct.stream().limit(tuning.triedAlone()).map(List::of))
                .<Supplier<TrialStart>>map(candidates -> () -> birth(candidates))
                .toList();
    }

    /** The best groups of a view, with directions in the sketch's basis. Its columns are first made to count alike. */
    private List<Candidate> rank(int view, List<ColumnPrior.Seed> seeds, TallMatrix projection) {
        double[] scales = new double[projection.columns()];
        for (int c = 0; c < scales.length; c++) {
            double[] column = projection.column(c, 1);
            double variance = Vectors.dot(column, column) / column.length;
            scales[c] = variance > 0.01 ? 1 / Math.sqrt(variance) : 0;
        }
        double[][] rows = new double[projection.rows()][scales.length];
        for (int d = 0; d < rows.length; d++) {
            for (int c = 0; c < scales.length; c++) {
                rows[d][c] = projection.get(d, c) * scales[c];
            }
        }
        return seeds.stream()
                .map(seed -> inSketch(view, seed, rows))
                .sorted(Comparator.comparingDouble(Candidate::excess).reversed())
                .limit(Math.min(tuning.followed(), scales.length))
                .toList();
    }

    private Candidate inSketch(int view, ColumnPrior.Seed seed, double[][] rows) {
        List<double[]> group =
                seed.features().stream().map(feature -> rows[feature]).toList();
        PowerIteration.Leading first =
                PowerIteration.first(group, Vectors.filled(group.size(), 1), tuning.sketchSteps());
        return new Candidate(
                view, seed, first.direction(), NoiseEdge.excess(first.variance(), group.size(), rows[0].length));
    }

    /** Power steps on each group's own columns of the residual. Returns those that stand out, the best first. */
    private List<Candidate> followUp(
            List<List<Candidate>> ranked, ResidualOperator.Subspace sketch, ResidualOperator residual) {
        List<TallMatrix> projections = IntStream.range(0, problem.views())
                .mapToObj(m -> along(sketch.projections().get(m), ranked.get(m)))
                .toList();
        // Each column belongs to another group, so the columns are not made orthogonal.
        PowerIteration.Operator<List<TallMatrix>> groups = new PowerIteration.Operator<>(
                loadings -> residual.times(
                        IntStream.range(0, problem.views())
                                .mapToObj(m -> withinGroups(loadings.get(m), ranked.get(m)))
                                .toList(),
                        false),
                residual::transposeTimes,
                UnaryOperator.identity());
        List<TallMatrix> images = PowerIteration.image(groups, projections, tuning.powerSteps());
        return IntStream.range(0, problem.views())
                .boxed()
                .flatMap(m -> IntStream.range(0, ranked.get(m).size())
                        .mapToObj(c ->
                                measured(ranked.get(m).get(c), images.get(m).column(c, 1))))
                .filter(candidate -> candidate.excess() > tuning.leastExcess())
                .sorted(Comparator.comparingDouble(Candidate::excess).reversed())
                .toList();
    }

    /** Every feature's loading on each candidate's direction, with one column of zeros if there is no candidate. */
    private static TallMatrix along(TallMatrix projection, List<Candidate> candidates) {
        int rank = projection.columns();
        double[][] square = Matrix.generate(
                        rank,
                        rank,
                        (j, k) -> k < candidates.size() ? candidates.get(k).direction()[j] : 0)
                .toArray();
        return projection.times(square, Math.max(candidates.size(), 1));
    }

    /** Each column cut down to its group's features, at unit length. */
    private static TallMatrix withinGroups(TallMatrix loadings, List<Candidate> candidates) {
        TallMatrix cut = loadings.map(value -> 0);
        for (int c = 0; c < candidates.size(); c++) {
            List<Integer> features = candidates.get(c).seed().features();
            int column = c;
            double[] own =
                    features.stream().mapToDouble(d -> loadings.get(d, column)).toArray();
            PowerIteration.normalise(own);
            for (int i = 0; i < own.length; i++) {
                cut.set(features.get(i), c, own[i]);
            }
        }
        return cut;
    }

    private Candidate measured(Candidate candidate, double[] image) {
        double length = PowerIteration.normalise(image);
        double samples = problem.data().views().get(candidate.view()).cells() / problem.features(candidate.view());
        return new Candidate(
                candidate.view(),
                candidate.seed(),
                image,
                NoiseEdge.excess(length * length, candidate.seed().features().size(), samples));
    }

    /**
     * Adds the candidates as factors. Each new factor is on in its own view alone, in the state that its seed gives.
     */
    private TrialStart birth(List<Candidate> candidates) {
        int old = posterior.factors();
        double size = Math.sqrt(problem.samples());
        VariationalState grown = problem.reshape(
                problem.add(
                        posterior,
                        candidates.stream()
                                .map(candidate -> Arrays.stream(candidate.direction())
                                        .map(x -> x * size)
                                        .toArray())
                                .toList()),
                (m, k) ->
                        k < old ? posterior.isOn(m, k) : candidates.get(k - old).view() == m);
        return new TrialStart(
                grown.withLoadingStates(pair -> pair.factor() < old
                        ? pair.state()
                        : candidates.get(pair.factor() - old).seed().state()),
                TrialStart.Adds.PAIRS);
    }
}
