package org.ngfa.baselines.internal.sampler;

import java.util.Arrays;
import java.util.List;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.FeatureRegression;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.GammaPrecision;

/**
 * The loadings of sGFA. Factor k is on in a view with probability πₖ ~ Beta(1, 1), and each of its loadings there is then
 * N(0, 1/α_dk). A switch is drawn with πₖ and the view's loadings of the factor integrated out. That needs a sum over
 * the whole view, so each step draws the switches of one factor, in turn, and a single pass serves.
 */
public final class ElementArdSampler implements LoadingSampler {
    private final ViewPasses data;
    private final GammaPrecision prior;

    /** α_dk. While a factor is off in a view, its values there are stale, and are drawn from the prior when needed. */
    private final List<FactorTable> precisions;

    /** The normal conditional of each loading of the factor whose turn it is: its mean and variance. */
    private final double[][] pendingMeans;

    private final double[][] pendingVariances;

    /** 1 where a factor is on, view × factor. */
    private double[][] switches;

    public ElementArdSampler(ViewPasses data, int factors, GammaPrecision prior) {
        this.data = data;
        this.prior = prior;
        precisions = data.tables(factors, 1);
        switches = data.perView(m -> Vectors.filled(factors, 1)).toArray(double[][]::new);
        pendingMeans = data.perView(m -> new double[data.features(m)]).toArray(double[][]::new);
        pendingVariances = Arrays.stream(pendingMeans).map(double[]::clone).toArray(double[][]::new);
    }

    /** The log Bayes factor of some features of a view for the factor's being on. */
    private record Support(int view, double logRatio) {}

    @Override
    public void draw(List<FactorTable> loadings, FactorTable scores, double[] noisePrecisions, int step, long seed) {
        int turn = step % scores.factors();
        double[] logRatios = new double[data.views()];
        for (Support part : data.overFeatures(
                scores.operand(Operand.Wanted.GRAM),
                strip -> drawStrip(strip, loadings.get(strip.view()), noisePrecisions[strip.view()], turn, seed))) {
            logRatios[part.view()] += part.logRatio();
        }
        RandomStream random = new RandomStream(seed, -1);
        for (int m = 0; m < data.views(); m++) {
            boolean on = random.withLogOdds(priorOdds(m, turn) + logRatios[m]);
            switches[m][turn] = on ? 1 : 0;
            for (int d = 0; d < data.features(m); d++) {
                double loading = on ? pendingMeans[m][d] + Math.sqrt(pendingVariances[m][d]) * random.normal() : 0;
                loadings.get(m).set(d, turn, loading);
                if (on) {
                    precisions.get(m).set(d, turn, prior.draw(1, loading * loading, random.generator()));
                }
            }
        }
    }

    private double priorOdds(int view, int factor) {
        double othersOn = -switches[view][factor];
        for (double[] ofView : switches) {
            othersOn += ofView[factor];
        }
        return Math.log((1 + othersOn) / (switches.length - othersOn));
    }

    private Support drawStrip(Strip strip, FactorTable loadings, double noisePrecision, int turn, long seed) {
        int view = strip.view();
        FactorTable precision = precisions.get(view);
        RandomStream random = new RandomStream(seed, view, strip.from());
        for (int d = strip.from(); switches[view][turn] == 0 && d < strip.to(); d++) {
            precision.set(d, turn, prior.draw(0, 0, random.generator()));
        }
        int[] others = Vectors.where(loadings.factors(), k -> k != turn && switches[view][k] == 1);
        FeatureRegression regression = new FeatureRegression(strip, loadings);
        double logRatio = 0;
        for (int d = strip.from(); d < strip.to(); d++) {
            regression.turnToObserved(d);
            for (int k : others) {
                double variance = 1 / (precision.get(d, k) + noisePrecision * regression.weight(k));
                double loading =
                        variance * noisePrecision * regression.evidence(k) + Math.sqrt(variance) * random.normal();
                regression.set(k, loading);
                precision.set(d, k, prior.draw(1, loading * loading, random.generator()));
            }
            double variance = 1 / (precision.get(d, turn) + noisePrecision * regression.weight(turn));
            double shift = noisePrecision * regression.evidence(turn);
            pendingMeans[view][d] = variance * shift;
            pendingVariances[view][d] = variance;
            logRatio += (Math.log(precision.get(d, turn) * variance) + variance * shift * shift) / 2;
        }
        return new Support(view, logRatio);
    }

    @Override
    public boolean selectsLoadings() {
        return false;
    }

    @Override
    public void keep(int[] kept) {
        precisions.forEach(table -> table.keep(kept));
        switches = RowMatrices.selectColumns(switches, kept);
    }

    @Override
    public void sync(StateFields state) {
        precisions.forEach(table -> table.sync(state));
        switches = state.sync(switches);
    }
}
