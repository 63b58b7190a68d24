package org.ngfa.core.internal.analysis.consensus;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.internal.analysis.consensus.JoinedLoadings.Partner;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * How well refits agree with a model on its factors, one at a time or several together. A single fit is compared with each refit. A
 * consensus holds its members, so that comparison would flatter it. Instead the members are compared with each other: two that each
 * have a cosine of c with the consensus of endless members have c² with each other.
 */
public final class Agreement {
    /** The stability from which a factor is reproducible. */
    public static final double STABLE = 0.9;

    /** A member is compared with so many of those after it, which by default is all. */
    private static final int MOST_COMPARISONS = 9;

    /** Keeps a projection defined where a refit has two factors that are the same. */
    private static final double RIDGE = 1e-9;

    private final List<List<Partner>> partners;
    private final List<Comparison> comparisons;
    private final boolean amongMembers;

    /**
     * Two fits, with their factors in the model's order and signs.
     *
     * @param between the cosines of the first's factors with the second's
     * @param within those among the second's
     */
    private record Comparison(Matrix between, Matrix within) {
        /** The cosine between a factor of the first and the space of some of the second. */
        double cosine(int factor, int[] space) {
            if (space.length == 1) {
                return between.get(factor, space[0]);
            }
            double[][] inverse = SmallMatrices.invertDefinite(Matrix.generate(
                                    space.length,
                                    space.length,
                                    (i, j) -> i == j ? 1 + RIDGE : within.get(space[i], space[j]))
                            .toArray())
                    .matrix();
            double[] cosines = Vectors.select(between.row(factor), space);
            double square = IntStream.range(0, space.length)
                    .mapToDouble(i -> cosines[i] * Vectors.dot(inverse[i], cosines))
                    .sum();
            return Math.sqrt(Math.max(0, Math.min(square, 1)));
        }
    }

    /** The model's features are in the order of the refits'. It is their consensus if they are {@code members}. */
    public Agreement(FittedModel model, List<FittedModel> refits, boolean members, Jobs jobs) {
        JoinedLoadings own = JoinedLoadings.of(model, model.views());
        List<JoinedLoadings> others = jobs.map(refits.size(), r -> JoinedLoadings.of(refits.get(r), model.views()));
        List<Partner> itself = IntStream.range(0, model.factors())
                .mapToObj(k -> new Partner(k, 1))
                .toList();
        this.amongMembers = members;
        this.partners = jobs.map(refits.size(), r -> own.partnersIn(others.get(r)));
        this.comparisons = jobs
                .map(refits.size(), r -> {
                    JoinedLoadings second = others.get(r);
                    Matrix within = aligned(second.cosines(second), partners.get(r), partners.get(r));
                    Stream<Matrix> between = members
                            ? IntStream.range(Math.max(0, r - MOST_COMPARISONS), r)
                                    .mapToObj(first -> aligned(
                                            others.get(first).cosines(second), partners.get(first), partners.get(r)))
                            : Stream.of(aligned(own.cosines(second), itself, partners.get(r)));
                    return between.map(cosines -> new Comparison(cosines, within))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** For each refit, the partner of each factor. */
    public List<List<Partner>> partners() {
        return partners;
    }

    /** The cosine to be expected between a factor and its partner in a further refit; NaN without refits. */
    public double stability(int factor) {
        return stability(factor, new int[] {factor});
    }

    /** The same with the space that the partners of several factors span. */
    double stability(int factor, int[] space) {
        double mean = comparisons.stream()
                .mapToDouble(comparison -> comparison.cosine(factor, space))
                .average()
                .orElse(Double.NaN);
        return amongMembers ? Math.sqrt(Math.max(mean, 0)) : mean;
    }

    /** How much of each of two factors turns up in the other's partners. */
    double mixing(int first, int second) {
        return comparisons.stream()
                .map(Comparison::between)
                .mapToDouble(
                        cosines -> Math.pow(cosines.get(first, second), 2) + Math.pow(cosines.get(second, first), 2))
                .sum();
    }

    private static Matrix aligned(double[][] cosines, List<Partner> rows, List<Partner> columns) {
        return Matrix.generate(rows.size(), columns.size(), (k, j) -> {
            double sign = Math.signum(rows.get(k).cosine() * columns.get(j).cosine());
            return sign == 0
                    ? 0
                    : sign * cosines[rows.get(k).factor()][columns.get(j).factor()];
        });
    }
}
