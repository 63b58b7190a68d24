package org.ngfa.io.report.internal.comparison;

import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.consensus.JoinedLoadings;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.numerics.FactorMatching;

/**
 * The factors of two fits, paired one to one.
 *
 * @param byLoadings whether they are compared by their loadings on common features, and not by their scores in common samples
 * @param common the number of those features or samples
 * @param correlations factor of the first × factor of the second
 * @param ofScores the same for the scores, if the fits have samples in common
 * @param partners for each factor of the first; {@link FactorMatching#NONE} where the second has too few
 */
public record FitComparison(
        FittedModel first,
        FittedModel second,
        boolean byLoadings,
        int common,
        Matrix correlations,
        Optional<Matrix> ofScores,
        List<Integer> partners) {
    /** The correlation from which a partner is the same factor, as in a study of replication. */
    public static final double ALIKE = 0.7;

    /** Among fewer, some pair of unrelated factors would often correlate that well. */
    private static final int FEWEST_COMMON = 20;

    /** The way is {@code loadings}, {@code scores}, or {@code auto} for the first of them that the fits allow. */
    public static FitComparison of(FittedModel first, FittedModel second, String way) {
        if (!List.of("auto", "loadings", "scores").contains(way)) {
            throw new InputException("--by takes auto, loadings or scores, not '" + way + "'.");
        }
        List<double[][]> features = commonFeatures(first, second);
        int[] rows = NameMatch.places(first.samples(), second.samples());
        List<double[][]> samples = IntStream.range(0, rows.length)
                .filter(n -> rows[n] >= 0)
                .mapToObj(n -> new double[][] {
                    first.scores().mean().row(n), second.scores().mean().row(rows[n])
                })
                .toList();
        boolean byLoadings = way.equals("auto")
                ? features.size() >= Math.min(FEWEST_COMMON, samples.size())
                : way.equals("loadings");
        List<double[][]> used = byLoadings ? features : samples;
        if (used.size() < 3) {
            throw new InputException(say(
                    "The fits cannot be compared%s: they have %s and %s in common. Views, features and samples are matched by name.",
                    way.equals("auto") ? "" : " by their " + way,
                    count(features.size(), "feature"),
                    count(samples.size(), "sample")));
        }
        Matrix correlations = correlations(used);
        return new FitComparison(
                first,
                second,
                byLoadings,
                used.size(),
                correlations,
                Optional.of(samples).filter(all -> all.size() >= 3).map(FitComparison::correlations),
                Arrays.stream(FactorMatching.bestOfEitherSign(correlations.toArray()))
                        .boxed()
                        .toList());
    }

    /** A factor's correlation with its partner; NaN if it has none. */
    public double r(int factor) {
        return partners.get(factor) == FactorMatching.NONE
                ? Double.NaN
                : correlations.get(factor, partners.get(factor));
    }

    /** The same of the scores; NaN without common samples too. */
    public double rOfScores(int factor) {
        return ofScores.filter(all -> partners.get(factor) != FactorMatching.NONE)
                .map(all -> all.get(factor, partners.get(factor)))
                .orElse(Double.NaN);
    }

    /** The sentence that the terminal and the report lead with. */
    public String answer() {
        long alike = IntStream.range(0, first.factors())
                .filter(k -> Math.abs(r(k)) >= ALIKE)
                .count();
        return say(
                "Of the first fit's %s, %s a partner among the second's %s whose %s at %s or more, over %s.%s",
                count(first.factors(), "factor"),
                alike + (alike == 1 ? " has" : " have"),
                second.factors(),
                byLoadings ? "loadings correlate" : "scores correlate",
                ALIKE,
                count(common, byLoadings ? "common feature" : "common sample"),
                common < FEWEST_COMMON ? " Among so few, that can be chance." : "");
    }

    private static Matrix correlations(List<double[][]> pairs) {
        IntFunction<Matrix> side =
                own -> Matrix.of(pairs.stream().map(pair -> pair[own]).toArray(double[][]::new));
        return Matrix.of(FactorMatching.correlations(side.apply(0), side.apply(1)));
    }

    /** Each common feature's scaled loadings in both fits. A view is matched by its name, or else by having mostly the same features. */
    private static List<double[][]> commonFeatures(FittedModel first, FittedModel second) {
        List<double[][]> pairs = new ArrayList<>();
        for (FittedView view : first.views()) {
            ToLongFunction<FittedView> shared = other -> view.features().stream()
                    .filter(Set.copyOf(other.features())::contains)
                    .count();
            JoinedLoadings.named(second, view.name())
                    .or(() -> second.views().stream()
                            .filter(other ->
                                    JoinedLoadings.named(first, other.name()).isEmpty())
                            .filter(other -> !other.features().get(0).equals("feature1"))
                            .filter(other -> 2 * shared.applyAsLong(other)
                                    > Math.min(
                                            view.features().size(),
                                            other.features().size()))
                            .max(Comparator.comparingLong(shared)))
                    .ifPresent(other -> {
                        int[] places = NameMatch.places(view.features(), other.features());
                        IntStream.range(0, places.length)
                                .filter(d -> places[d] >= 0
                                        && view.scales().get(d) > 0
                                        && other.scales().get(places[d]) > 0)
                                .forEach(d -> pairs.add(new double[][] {scaled(view, d), scaled(other, places[d])}));
                    });
        }
        return pairs;
    }

    private static double[] scaled(FittedView view, int feature) {
        return Arrays.stream(view.loadings().mean().row(feature))
                .map(w -> w / view.scales().get(feature))
                .toArray();
    }
}
