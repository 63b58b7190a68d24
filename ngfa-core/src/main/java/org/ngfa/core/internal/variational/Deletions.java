package org.ngfa.core.internal.variational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Moves that take a factor away: one of two that look alike, or the one that is worth least. */
final class Deletions {
    private static final int MOST_OF_A_KIND = 2;

    /** Below this likeness two factors are not one that was split. */
    private static final double ALIKE = 0.4;

    private final Problem problem;
    private final Posterior posterior;
    private final double[] worths;

    private record Twins(int weaker, int stronger, double likeness) {}

    Deletions(Problem problem, Posterior posterior, double[] worths) {
        this.problem = problem;
        this.posterior = posterior;
        this.worths = worths;
    }

    List<Supplier<Move>> moves() {
        List<Twins> alike = twins().stream()
                .filter(twins -> twins.likeness() > ALIKE)
                .sorted(Comparator.comparingDouble(Twins::likeness).reversed())
                .limit(MOST_OF_A_KIND)
                .toList();
        List<Supplier<Move>> moves = new ArrayList<>();
        alike.forEach(twins -> moves.add(() -> merge(twins)));
        IntStream.range(0, worths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> worths[k]))
                .limit(MOST_OF_A_KIND)
                .forEach(k -> moves.add(() ->
                        new Move(problem.reshape(posterior, (m, j) -> j != k && posterior.isOn(m, j)), false)));
        return moves;
    }

    /** The stronger factor starts afresh in the views of the weaker, so that it can take over its loadings. */
    private Move merge(Twins twins) {
        Problem.Pattern pattern = (m, k) -> k != twins.weaker()
                && (posterior.isOn(m, k) || (k == twins.stronger() && posterior.isOn(m, twins.weaker())));
        return new Move(problem.reshape(posterior, pattern), false);
    }

    /** Likeness is the larger cosine, of the scores or of the loadings. */
    private List<Twins> twins() {
        int factors = posterior.factors();
        Scores scores = posterior.scores();
        double[][] ofScores = new double[factors + 1][factors + 1];
        addGram(scores.mean(), IntStream.rangeClosed(0, factors).toArray(), ofScores);
        double[][] ofLoadings = new double[factors + 1][factors + 1];
        posterior.loadings().forEach(view -> addGram(view.mean(), view.scoreColumns(factors), ofLoadings));
        List<Twins> twins = new ArrayList<>();
        for (int j = 0; j < factors; j++) {
            for (int k = j + 1; k < factors; k++) {
                double likeness = Math.max(cosine(ofScores, j, k), cosine(ofLoadings, j, k));
                twins.add(worths[j] < worths[k] ? new Twins(j, k, likeness) : new Twins(k, j, likeness));
            }
        }
        return twins;
    }

    private static void addGram(double[] matrix, int[] factors, double[][] upperGram) {
        int width = factors.length;
        for (int row = 0; row < matrix.length; row += width) {
            for (int i = 0; i < width; i++) {
                double[] sums = upperGram[factors[i]];
                for (int j = i; j < width; j++) {
                    sums[factors[j]] += matrix[row + i] * matrix[row + j];
                }
            }
        }
    }

    private static double cosine(double[][] upperGram, int j, int k) {
        return Math.abs(upperGram[j][k]) / Math.sqrt(upperGram[j][j] * upperGram[k][k] + Double.MIN_NORMAL);
    }
}
