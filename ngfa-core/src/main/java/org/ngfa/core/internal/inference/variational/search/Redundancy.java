package org.ngfa.core.internal.inference.variational.search;

import java.util.Arrays;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.inference.variational.sweep.Precisions;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.numerics.SmallMatrices;

/**
 * Tells which factors the rest of the model could nearly stand in for. Without a factor, the others take over the part
 * of it that their scores predict, and the noise, by feature or by sample, takes in what remains.
 */
final class Redundancy {

    private static final double RIDGE = 1e-6;

    private final VariationalProblem problem;
    private final VariationalState posterior;
    private final double safety;
    /** For each factor, 1 − R² of its scores on all others. */
    private final double[] ownShares;

    Redundancy(VariationalProblem problem, VariationalState posterior, FactorLikeness likeness, double safety) {
        this.safety = safety;
        this.problem = problem;
        this.posterior = posterior;
        int factors = posterior.factors();

        double[][] gram = Matrix.generate(
                        factors,
                        factors,
                        (j, k) -> likeness.scoreProduct(j, k) + (j == k ? RIDGE * problem.samples() : 0))
                .toArray();
        double[][] inverse = SmallMatrices.invertDefinite(gram).matrix();
        this.ownShares = new double[factors];
        Arrays.setAll(ownShares, k -> 1 / (gram[k][k] * inverse[k][k]));
    }

    /**
     * Whether deleting a factor might raise the ELBO. Its worth is what the ELBO would lose if nothing took its place.
     */
    boolean mightGo(int factor, double worth) {
        double cost = -worth;
        double loss = 0;
        for (int m = 0; m < problem.views(); m++) {
            int column = posterior.loadings().get(m).columnOf(factor);
            if (column >= 0) {
                cost += posterior.loadings().get(m).pairs().get(column).fitGain();
                loss += loss(factor, m, column) / (problem.parts().holdsCounts(m) ? 1 : safety);
            }
        }
        return loss < cost;
    }

    /** The log likelihood lost in a view once the noise has grown along whichever axis loses less. */
    private double loss(int factor, int view, int column) {
        Precisions noise = posterior.noise().get(view);
        ScaledView data = problem.data().views().get(view);
        double[] bySample = new double[problem.samples()];
        Arrays.setAll(
                bySample,
                n -> data.has(n)
                        ? noise.bySample()[n] * square(posterior.scores().mean(n, factor))
                        : 0);
        double[] byFeature = new double[data.size()];
        Arrays.setAll(
                byFeature,
                d -> noise.byFeature()[d]
                        * square(posterior.loadings().get(view).mean(d, column)));
        double share = ownShares[factor];
        double observed = data.cells() / ((double) bySample.length * byFeature.length);
        return observed * Math.min(absorbed(bySample, byFeature, share), absorbed(byFeature, bySample, share));
    }

    /**
     * The log likelihood that is lost if the noise of each line, a sample or a feature, grows to take in the factor. An
     * entry's squared signal over its noise is {@code share} times its numbers in {@code lines} and in {@code across}.
     */
    private static double absorbed(double[] lines, double[] across, double share) {
        double mean = share * Arrays.stream(across).average().orElseThrow();
        double sum = 0;
        for (double line : lines) {
            sum += Math.log(1 + line * mean);
        }
        return across.length * sum / 2;
    }

    private static double square(double x) {
        return x * x;
    }
}
