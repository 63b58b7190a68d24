package org.ngfa.core.internal.inference.variational.ascent;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.ScoreStep;
import org.ngfa.core.internal.inference.variational.sweep.Scores;
import org.ngfa.core.internal.inference.variational.sweep.ShearTerms;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.numerics.RowMatrices;

/**
 * Finds a {@link Shear} by a damped Newton step on the ELBO, for each two columns on their own. Under the shear only
 * the priors and the variances change the ELBO, so the likelihood's far greater curvature does not hold it back.
 */
public final class ShearStep {
    /**
     * The limits on a shear.
     *
     * @param damping the share of the Newton step that is taken, since the steps of all columns add up and the extrapolation amplifies them
     * @param mostCoupling the limit on the coupling between the two halves of a rotation, which for two dense factors has no curvature
     * @param longestStep for two columns, in standard deviations of the scores, so that the quadratic model still holds
     * @param longestTotal the same for all columns together, which keeps the matrix far from singular
     */
    public record Tuning(double damping, double mostCoupling, double longestStep, double longestTotal) {
        public static final Tuning DEFAULT = new Tuning(0.4, 0.95, 0.1, 0.5);
    }

    private final Tuning tuning;

    private final ModelOnData model;
    private final Scores scores;
    private final double[] squares;
    private final boolean[] learned;

    /** At [j][k], the ELBO's derivatives in the share of column j that is added to the scores of column k. */
    private final double[][] slopes;

    private final double[][] curvatures;

    /** For each column, Σ gradient·loading, which couples the step at [j][k] to that at [k][j]. */
    private final double[] pulls;

    ShearStep(Tuning tuning, ModelOnData model, Scores scores) {
        this.tuning = tuning;
        int width = scores.width();
        this.model = model;
        this.scores = scores;
        this.squares = IntStream.range(0, width)
                .mapToDouble(c -> Math.max(scores.meanSquare(c), ScoreStep.LEAST_SIZE_VARIANCE))
                .toArray();
        this.learned = new boolean[width];
        Arrays.fill(learned, 0, scores.factors(), true);
        Arrays.stream(model.fixed().learnedScores()).forEach(c -> learned[scores.factors() + c] = true);
        this.slopes = new double[width][width];
        this.curvatures = new double[width][width];
        this.pulls = new double[width];
        for (int j = 0; j < width; j++) {
            double own = scores.samples() * squares[j];
            Arrays.setAll(curvatures[j], k -> own / (k < scores.factors() ? 1 : squares[k]));
        }
    }

    /** The shear that the posterior of a sweep would gain by. */
    static Shear after(ModelOnData model, Sweep.Result sweep, Tuning tuning) {
        VariationalState posterior = sweep.posterior();
        ShearStep step = new ShearStep(tuning, model, posterior.scores());
        for (int m = 0; m < posterior.loadings().size(); m++) {
            step.add(
                    m,
                    posterior.loadings().get(m),
                    posterior.noise().get(m),
                    sweep.ofFeatures().get(m),
                    sweep.ofSamples().get(m));
        }
        return step.finish();
    }

    /** Adds a view, with the totals of its {@link ShearTerms} over the features and over the samples. */
    void add(int view, ViewLoadings loadings, Precisions noise, Series ofFeatures, Series ofSamples) {
        int width = loadings.width();
        int[] columns = loadings.scoreColumns(scores.factors());
        double weight = IntStream.range(0, scores.samples())
                .filter(model.data().views().get(view)::has)
                .mapToDouble(n -> noise.bySample()[n])
                .sum();
        for (int k = 0; k < width; k++) {
            int to = columns[k];
            double unsure = weight * weightedSum(loadings, k, noise, 0);
            double pinned = weight * weightedSum(loadings, k, noise, 1);
            pulls[to] += Shear.moves(model, view, loadings, k) ? ofFeatures.get(k * width + k) : 0;
            for (int from = 0; from < slopes.length; from++) {
                int j = Arrays.binarySearch(columns, from);
                if (j >= 0 && Shear.moves(model, view, loadings, j)) {
                    slopes[from][to] += ofFeatures.get(j * width + k) - ofSamples.get(k * width + j);
                    curvatures[from][to] += ofFeatures.get((width + j) * width + k) + squares[from] * unsure;
                } else {
                    curvatures[from][to] += squares[from] * pinned;
                }
            }
        }
    }

    Shear finish() {
        double[][] change = new double[slopes.length][slopes.length];
        double total = 0;
        for (int j = 0; j < change.length; j++) {
            for (int k = 0; k < change.length; k++) {
                double unit = Math.sqrt(squares[k] / squares[j]);
                double step = learned[k] ? tuning.damping() * newton(j, k) / unit : 0;
                step = Math.max(-tuning.longestStep(), Math.min(step, tuning.longestStep()));
                change[j][k] = step * unit;
                total += step * step;
            }
        }
        double[][] matrix = RowMatrices.identity(change.length);
        RowMatrices.add(matrix, Math.min(1, tuning.longestTotal() / Math.sqrt(total)), change);
        return new Shear(matrix);
    }

    private double newton(int j, int k) {
        if (j == k) {
            return slopes[k][k] / (curvatures[k][k] + 2 * Math.abs(pulls[k]));
        }
        double both = curvatures[j][k] * curvatures[k][j];
        double coupling =
                learned[j] ? Math.max(0, Math.min(pulls[j] + pulls[k], tuning.mostCoupling() * Math.sqrt(both))) : 0;
        return (curvatures[k][j] * slopes[j][k] - coupling * slopes[k][j]) / (both - coupling * coupling);
    }

    /** Σ τ (Var[g] + share·E[g]²) over the features. */
    private static double weightedSum(ViewLoadings loadings, int column, Precisions noise, double share) {
        double sum = 0;
        for (int d = 0, at = column; d < noise.byFeature().length; d++, at += loadings.width()) {
            sum += noise.byFeature()[d] * (loadings.variance()[at] + share * loadings.mean()[at] * loadings.mean()[at]);
        }
        return sum;
    }
}
