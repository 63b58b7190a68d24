package org.ngfa.baselines.internal.sampler;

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
 * The loadings of ssGFA. In view m a loading of factor k is N(0, 1/αₘₖ) with probability πₘₖ ~ Beta(1, 1), and otherwise
 * 0. Its switch is drawn with the loading integrated out.
 */
public final class SpikeSlabSampler implements LoadingSampler {
    private final ViewPasses data;
    private final GammaPrecision slab;

    /** αₘₖ and logit πₘₖ, view × factor. */
    private double[][] precisions;

    private double[][] priorOdds;

    public SpikeSlabSampler(ViewPasses data, int factors, GammaPrecision slab) {
        this.data = data;
        this.slab = slab;
        precisions = data.perView(m -> Vectors.filled(factors, 1)).toArray(double[][]::new);
        priorOdds = new double[data.views()][factors];
    }

    /** For each factor, how many loadings of some features are on, and their sum of squares. */
    @SuppressWarnings("ArrayRecordComponent") // Summed at once, never compared.
    private record SlabSums(int view, double[] counts, double[] squares) {
        SlabSums(int view, int factors) {
            this(view, new double[factors], new double[factors]);
        }
    }

    @Override
    public void draw(List<FactorTable> loadings, FactorTable scores, double[] noisePrecisions, int step, long seed) {
        List<SlabSums> totals = data.perView(m -> new SlabSums(m, scores.factors()));
        for (SlabSums part : data.overFeatures(
                scores.operand(Operand.Wanted.GRAM),
                strip -> drawStrip(strip, loadings.get(strip.view()), noisePrecisions[strip.view()], seed))) {
            Vectors.add(totals.get(part.view()).counts(), 1, part.counts());
            Vectors.add(totals.get(part.view()).squares(), 1, part.squares());
        }
        RandomStream random = new RandomStream(seed, -1);
        for (SlabSums total : totals) {
            int view = total.view();
            for (int k = 0; k < scores.factors(); k++) {
                double count = total.counts()[k];
                precisions[view][k] = slab.draw(count, total.squares()[k], random.generator());
                priorOdds[view][k] = random.betaLogOdds(1 + count, 1 + data.features(view) - count);
            }
        }
    }

    private SlabSums drawStrip(Strip strip, FactorTable loadings, double noisePrecision, long seed) {
        int view = strip.view();
        int factors = loadings.factors();
        RandomStream random = new RandomStream(seed, view, strip.from());
        FeatureRegression regression = new FeatureRegression(strip, loadings);
        SlabSums tally = new SlabSums(view, factors);
        double[] variances = new double[factors];
        double[] baseOdds = new double[factors];
        for (int d = strip.from(); d < strip.to(); d++) {
            if (regression.turnToObserved(d)) {
                for (int k = 0; k < factors; k++) {
                    variances[k] = 1 / (precisions[view][k] + noisePrecision * regression.weight(k));
                    baseOdds[k] = priorOdds[view][k] + Math.log(precisions[view][k] * variances[k]) / 2;
                }
            }
            for (int k = 0; k < factors; k++) {
                double shift = noisePrecision * regression.evidence(k);
                double mean = variances[k] * shift;
                double loading = 0;
                if (random.withLogOdds(baseOdds[k] + mean * shift / 2)) {
                    loading = mean + Math.sqrt(variances[k]) * random.normal();
                    tally.counts()[k]++;
                    tally.squares()[k] += loading * loading;
                }
                regression.set(k, loading);
            }
        }
        return tally;
    }

    @Override
    public boolean selectsLoadings() {
        return true;
    }

    @Override
    public void keep(int[] kept) {
        precisions = RowMatrices.selectColumns(precisions, kept);
        priorOdds = RowMatrices.selectColumns(priorOdds, kept);
    }

    @Override
    public void sync(StateFields state) {
        precisions = state.sync(precisions);
        priorOdds = state.sync(priorOdds);
    }
}
