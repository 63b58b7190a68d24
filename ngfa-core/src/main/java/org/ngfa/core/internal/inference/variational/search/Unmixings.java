package org.ngfa.core.internal.inference.variational.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;

/**
 * Moves that replace two factors by two sparser combinations of them. Two that load on the same features may be
 * mixtures of two sparse ones, which no change of one loading at a time can undo. For each feature with large loadings
 * there is one combination on which it has none. Of those, the two are tried that leave the fewest loadings without
 * correlating the scores too much.
 */
final class Unmixings {
    /**
     * Which mixtures of two factors are tried.
     *
     * @param mostExamined how many of the two-factor overlaps are examined, the largest first, since each takes a walk over all loadings
     * @param mostMoves the trials of a round; if the likeliest two fail, the rest would too
     * @param featuresTried how many of the largest features name a combination; small ones have no sure direction
     * @param mostCorrelation two new factors whose scores correlate more are one
     * @param loadingCost about what a loading costs, in nats. One that is left out costs half its squared z-score.
     */
    record Tuning(int mostExamined, int mostMoves, int featuresTried, double mostCorrelation, double loadingCost) {
        static final Tuning DEFAULT = new Tuning(8, 2, 24, 0.9, 6);
    }

    private final Tuning tuning;

    private final VariationalProblem problem;
    private final VariationalState posterior;
    private final FactorLikeness likeness;
    private final List<double[]> sharpness;

    /** Loadings on two factors, in standard errors; or, as a direction, the weights of a combination of the two. */
    private record Point(double x, double y) {
        double norm() {
            return Math.sqrt(x * x + y * y);
        }

        double cross(Point other) {
            return x * other.y - y * other.x;
        }

        double[] inBasis(Point first, Point second) {
            return new double[] {cross(second) / first.cross(second), first.cross(this) / first.cross(second)};
        }

        Point times(double factor) {
            return new Point(factor * x, factor * y);
        }

        Point unitNormal() {
            return new Point(y / norm(), -x / norm());
        }
    }

    /** Σ f_j², Σ f_j f_k and Σ f_k², as means over the samples. */
    private record Moments(double xx, double xy, double yy) {
        Point normalised(Point weights) {
            return weights.times(1 / Math.sqrt(between(weights, weights)));
        }

        double between(Point a, Point b) {
            return a.x() * b.x() * xx + (a.x() * b.y() + a.y() * b.x()) * xy + a.y() * b.y() * yy;
        }
    }

    /** New scores as combinations of those of two factors, and the nats that this is expected to bring. */
    private record Unmixing(FactorLikeness.Two factors, Point first, Point second, double gain) {}

    Unmixings(Tuning tuning, VariationalProblem problem, VariationalState posterior, FactorLikeness likeness) {
        this.tuning = tuning;
        this.problem = problem;
        this.posterior = posterior;
        this.likeness = likeness;
        this.sharpness =
                IntStream.range(0, problem.views()).mapToObj(this::sharpness).toList();
    }

    List<Supplier<TrialStart>> moves() {
        return likeness.byOverlap().stream()
                .limit(tuning.mostExamined())
                .map(this::best)
                .filter(unmixing -> unmixing.gain() > tuning.loadingCost())
                .sorted(Comparator.comparingDouble(Unmixing::gain).reversed())
                .limit(tuning.mostMoves())
                .filter(this::staysTwo)
                .<Supplier<TrialStart>>map(unmixing -> () -> move(unmixing))
                .toList();
    }

    /**
     * Whether the new scores are distinct. Two dense factors seem to save many loadings by both becoming the weaker
     * one, which takes nothing apart.
     */
    private boolean staysTwo(Unmixing unmixing) {
        Moments moments = moments(unmixing.factors());
        double correlation =
                moments.between(moments.normalised(unmixing.first()), moments.normalised(unmixing.second()));
        return Math.abs(correlation) < tuning.mostCorrelation();
    }

    private Unmixing best(FactorLikeness.Two two) {
        List<Point> points = points(two);
        List<Point> directions = Stream.concat(
                        Stream.of(new Point(1, 0), new Point(0, 1)),
                        points.stream()
                                .sorted(Comparator.comparingDouble(Point::norm).reversed())
                                .limit(tuning.featuresTried())
                                .map(Point::unitNormal))
                .toList();
        double[] costs = directions.stream()
                .mapToDouble(direction -> cost(points, direction))
                .toArray();
        Moments moments = moments(two);
        double present = costs[0] + costs[1] + correlationCost(moments, directions.get(0), directions.get(1));
        Unmixing best = new Unmixing(two, directions.get(0), directions.get(1), 0);
        for (int i = 0; i < costs.length; i++) {
            for (int j = i + 1; j < costs.length; j++) {
                // The scores that go with one combination of loadings are normal to the other combination.
                Point first = directions.get(j).unitNormal();
                Point second = directions.get(i).unitNormal();
                double gain = present - costs[i] - costs[j] - correlationCost(moments, first, second);
                best = gain > best.gain() ? new Unmixing(two, first, second, gain) : best;
            }
        }
        return best;
    }

    /** Replaces the two factors by their combinations, with loadings that keep the fitted values as they are. */
    private TrialStart move(Unmixing unmixing) {
        FactorLikeness.Two two = unmixing.factors();
        Moments moments = moments(two);
        Point first = moments.normalised(unmixing.first());
        Point second = moments.normalised(unmixing.second());
        FactorExchange turned = new FactorExchange(
                Set.of(two.first(), two.second()),
                List.of(scores(two, first), scores(two, second)),
                m -> loadings(two, m).stream()
                        .map(old -> old.inBasis(first, second))
                        .toArray(double[][]::new));
        return new TrialStart(turned.applyTo(problem, posterior), TrialStart.Adds.NOTHING);
    }

    private double[] scores(FactorLikeness.Two two, Point weights) {
        Scores scores = posterior.scores();
        double[] combined = new double[scores.samples()];
        Arrays.setAll(
                combined, n -> weights.x() * scores.mean(n, two.first()) + weights.y() * scores.mean(n, two.second()));
        return combined;
    }

    private List<Point> loadings(FactorLikeness.Two two, int view) {
        ViewLoadings loadings = posterior.loadings().get(view);
        int first = loadings.columnOf(two.first());
        int second = loadings.columnOf(two.second());
        return IntStream.range(0, loadings.features())
                .mapToObj(d -> new Point(loadings.mean(d, first), loadings.mean(d, second)))
                .toList();
    }

    private List<Point> points(FactorLikeness.Two two) {
        List<Point> points = new ArrayList<>();
        for (int m = 0; m < problem.views(); m++) {
            List<Point> loadings = loadings(two, m);
            for (int d = 0; d < loadings.size(); d++) {
                Point point = loadings.get(d).times(sharpness.get(m)[d]);
                if (point.norm() > 1) {
                    points.add(point);
                }
            }
        }
        return points;
    }

    private Moments moments(FactorLikeness.Two two) {
        int samples = problem.samples();
        return new Moments(
                likeness.scoreProduct(two.first(), two.first()) / samples,
                likeness.scoreProduct(two.first(), two.second()) / samples,
                likeness.scoreProduct(two.second(), two.second()) / samples);
    }

    /** For each feature of a view, one over the standard error of its loadings. */
    private double[] sharpness(int view) {
        Precisions noise = posterior.noise().get(view);
        double samples = IntStream.range(0, problem.samples())
                .filter(problem.data().views().get(view)::has)
                .mapToDouble(n -> noise.bySample()[n])
                .sum();
        return Arrays.stream(noise.byFeature())
                .map(precision -> Math.sqrt(samples * precision))
                .toArray();
    }

    private double cost(List<Point> points, Point direction) {
        double cost = 0;
        for (Point point : points) {
            double z = point.x() * direction.x() + point.y() * direction.y();
            cost += z * z < 2 * tuning.loadingCost() ? z * z / 2 : tuning.loadingCost();
        }
        return cost;
    }

    /** −(N/2)·log(1 − r²), what the independent prior charges for scores of correlation r; NaN if they are one. */
    private double correlationCost(Moments moments, Point first, Point second) {
        double squared = Math.pow(moments.between(first, second), 2)
                / (moments.between(first, first) * moments.between(second, second));
        return -problem.samples() * Math.log(1 - squared) / 2;
    }
}
