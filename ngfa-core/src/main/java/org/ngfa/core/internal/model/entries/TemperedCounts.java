package org.ngfa.core.internal.model.entries;

import org.ngfa.core.likelihood.Elementwise;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * Residuals of counts on the scale of log(y + c), as the gradients of an expansion. The true gradient is linear in y, so
 * the few largest counts rule its spectrum, and the square of a factor looks like a further one. Near y = μ
 * the two agree. The mean of the logarithm is taken from the log-normal with the same mean and variance.
 */
public record TemperedCounts(EntryLikelihood of) implements DerivedLikelihood {
    static final double PSEUDOCOUNT = 3;

    @Override
    public void expand(Entries entries) {
        int size = entries.size();
        double[] y = entries.values();
        double[] means = entries.means();
        double[] variances = entries.variances();
        double[] theta = entries.parameters();
        double[] rates = entries.weights();
        double[] overdispersions = entries.curvatures();
        double[] residuals = entries.gradients();

        for (int i = 0; i < size; i++) {
            rates[i] = Math.min(means[i] + variances[i] / 2, LogNormalRate.LARGEST_EXPONENT);
        }
        Elementwise.exp(rates, size);
        for (int i = 0; i < size; i++) {
            overdispersions[i] = of.overdispersion(rates[i], theta[i]);
        }
        for (int i = 0; i < size; i++) {
            double shifted = rates[i] + PSEUDOCOUNT;
            // Alone, the first gives the log-normal. The second keeps a count of 0 below the mean.
            double ofVariance = shifted * shifted / overdispersions[i];
            double ofZero = PSEUDOCOUNT * PSEUDOCOUNT / (shifted + PSEUDOCOUNT);
            residuals[i] = 1 + rates[i] / (ofVariance + ofZero);
        }
        for (int i = 0; i < size; i++) {
            double ratio = (y[i] + PSEUDOCOUNT) / (rates[i] + PSEUDOCOUNT);
            residuals[i] *= ratio * ratio;
        }
        Elementwise.log(residuals, size);
        for (int i = 0; i < size; i++) {
            // With the half, a single count where none is expected keeps its residual of 1.
            residuals[i] *= 0.5 * (rates[i] + PSEUDOCOUNT + 0.5) / overdispersions[i];
        }
    }
}
