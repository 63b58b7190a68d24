package org.ngfa.baselines.internal.ard;

import java.util.List;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.FeatureRegression;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.SumOfLogs;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Estimate;
import org.ngfa.core.inference.Strip;

/**
 * Variational inference for loadings w_dk ~ N(0, 1/α_dk) with p(α) ∝ 1/α, and a posterior that is independent over the
 * loadings: BCCA. At its optimum E[α] = 1/E[w²], so the loadings' moments are the whole state.
 */
public final class ElementArdRun extends ArdRun {
    private final boolean crossTerms;
    private final List<FactorTable> means;
    private final List<FactorTable> variances;

    /** The noise precision and the loadings' prior variance at the start, the kind of update, and when to stop. */
    public record Options(double firstPrecision, double firstVariance, boolean crossTerms, double tolerance) {}

    public ElementArdRun(ViewPasses data, int factors, Options options, long seed) {
        super(data, factors, options.firstPrecision(), options.tolerance(), seed);
        crossTerms = options.crossTerms();
        scores.widen();
        means = data.tables(factors, 0);
        variances = data.tables(factors, options.firstVariance());
    }

    @Override
    public double step() {
        double bound = 0;
        for (double share : data.overFeatures(scores.mean(), this::updateLoadings)) {
            bound += share;
        }
        List<ViewPasses.Sums> sums = data.sums(data.perView(m -> means.get(m).operand(variances.get(m))));
        return reached(updateScoresAndNoise(sums, bound) - scores.divergence());
    }

    /** Returns the share of these loadings and their α in the bound, Σ ½ log(v / E[w²]) up to a constant. */
    private double updateLoadings(Strip strip) {
        FactorTable mean = means.get(strip.view());
        FactorTable variance = variances.get(strip.view());
        double noisePrecision = noisePrecisions[strip.view()];
        FeatureRegression regression = new FeatureRegression(strip, mean, scores.moments());
        SumOfLogs cost = new SumOfLogs();
        for (int d = strip.from(); d < strip.to(); d++) {
            regression.turnTo(d);
            for (int k = 0; k < mean.factors(); k++) {
                double secondMoment = mean.get(d, k) * mean.get(d, k) + variance.get(d, k);
                double spread = secondMoment / (1 + secondMoment * noisePrecision * regression.weight(k));
                double shift = noisePrecision * (crossTerms ? regression.evidence(k) : strip.product(d, k));
                regression.set(k, spread * shift);
                variance.set(d, k, spread);
                cost.multiply(1 + spread * shift * shift);
            }
        }
        return -cost.value() / 2;
    }

    @Override
    public void sync(StateFields state) {
        super.sync(state);
        means.forEach(table -> table.sync(state));
        variances.forEach(table -> table.sync(state));
    }

    @Override
    List<Estimate> loadings() {
        return data.perView(
                m -> new Estimate(means.get(m).toMatrix(), variances.get(m).toMatrix()));
    }
}
