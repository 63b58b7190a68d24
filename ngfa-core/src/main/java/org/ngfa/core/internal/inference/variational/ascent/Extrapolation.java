package org.ngfa.core.internal.inference.variational.ascent;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewFactor;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.binding.ModelOnData;

/**
 * What is remembered of the posterior before a sweep, so that the change which the sweep made can be continued. It
 * holds the parts that converge slowly: scores and loadings can trade scale and direction at almost no change of fit,
 * and a weak factor learns its sparsity only a little in each sweep.
 *
 * @param scores the score means
 * @param loadings each view's loading means; empty under an entry likelihood, whose inexact steps would swing ever wider
 * @param ones for each view, the expected number of included loadings in each of its pairs
 * @param shear what the later posterior is sheared by first
 */
@SuppressWarnings("ArrayRecordComponent")
public record Extrapolation(double[] scores, List<double[]> loadings, List<double[]> ones, Shear shear) {
    public static final Extrapolation NONE = new Extrapolation(new double[0], List.of(), List.of(), Shear.NONE);

    /**
     * How far the number of included loadings is extrapolated.
     *
     * @param longestStep the most that its log odds change by, since the inclusions must catch up with it in one sweep
     * @param leastCount a number this near to none or all is left alone, since each loading's own term is taken out of it
     */
    public record Tuning(double longestStep, double leastCount) {
        public static final Tuning DEFAULT = new Tuning(0.3, 2);
    }

    static Extrapolation from(ModelOnData model, VariationalState earlier, Shear shear) {
        return new Extrapolation(
                earlier.scores().mean(),
                IntStream.range(0, earlier.loadings().size())
                        .mapToObj(m ->
                                model.isGaussian(m) ? earlier.loadings().get(m).mean() : new double[0])
                        .toList(),
                earlier.loadings().stream()
                        .map(view -> view.pairs().stream()
                                .mapToDouble(pair -> pair.inclusions().ones())
                                .toArray())
                        .toList(),
                shear);
    }

    /**
     * The posterior {@code now}, moved on by {@code step} times its change from this one. Both have the same factors. A
     * view that has lost a pair is not moved.
     */
    VariationalState through(VariationalState now, double step, Tuning tuning) {
        Scores own = now.scores();
        List<ViewLoadings> views = now.loadings();
        return now.withScores(own.withMean(beyond(scores, own.mean(), step)))
                .withLoadings(IntStream.range(0, views.size())
                        .mapToObj(
                                m -> hasPairsOf(m, views.get(m)) ? beyond(m, views.get(m), step, tuning) : views.get(m))
                        .toList());
    }

    private boolean hasPairsOf(int view, ViewLoadings now) {
        return view < ones.size() && ones.get(view).length == now.pairs().size();
    }

    private ViewLoadings beyond(int view, ViewLoadings now, double step, Tuning tuning) {
        List<ViewFactor> pairs = IntStream.range(0, now.pairs().size())
                .mapToObj(c -> beyond(ones.get(view)[c], now.pairs().get(c), now.features(), step, tuning))
                .toList();
        double[] mean = loadings.get(view);
        return now.with(pairs, mean.length == 0 ? now.mean() : beyond(mean, now.mean(), step));
    }

    private static ViewFactor beyond(double earlierOnes, ViewFactor pair, int features, double step, Tuning tuning) {
        double ones = pair.inclusions().ones();
        if (Math.min(ones, earlierOnes) < tuning.leastCount()
                || Math.max(ones, earlierOnes) > features - tuning.leastCount()) {
            return pair;
        }
        double odds = ones / (features - ones);
        double change = step * Math.log(odds * (features - earlierOnes) / earlierOnes);
        double ahead = odds * Math.exp(Math.max(-tuning.longestStep(), Math.min(change, tuning.longestStep())));
        return pair.with(pair.inclusions().times(features * ahead / (1 + ahead) / ones), pair.state());
    }

    private static double[] beyond(double[] earlier, double[] now, double step) {
        double[] ahead = new double[now.length];
        for (int i = 0; i < ahead.length; i++) {
            ahead[i] = now[i] + step * (now[i] - earlier[i]);
        }
        return ahead;
    }
}
