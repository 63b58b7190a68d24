package org.ngfa.baselines;

import java.util.List;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;

/**
 * The loadings of ssGFA. In view m a loading of factor k is N(0, 1/αₘₖ) with probability πₘₖ ~ Beta(1, 1), and otherwise
 * 0. Its switch is drawn with the loading integrated out.
 */
final class SpikeSlabSampler implements LoadingSampler {
    private final ViewPasses data;
    private final GammaPrior slab;

    /** αₘₖ and logit πₘₖ, view × factor. */
    private double[][] precisions;

    private double[][] priorOdds;

    SpikeSlabSampler(ViewPasses data, int factors, GammaPrior slab) {
        this.data = data;
        this.slab = slab;
        precisions = data.perView(m -> Rows.filled(factors, factors)).toArray(double[][]::new);
        priorOdds = new double[data.views()][factors];
    }

    /** For each factor, how many loadings of some features are on, and their sum of squares. */
    @SuppressWarnings("ArrayRecordComponent") // Summed at once, never compared.
    private record Tally(int view, double[] counts, double[] squares) {
        Tally(int view, int factors) {
            this(view, new double[factors], new double[factors]);
        }
    }

    @Override
    public void draw(List<Table> loadings, Table scores, double[] noisePrecisions, int step, long seed) {
        List<Tally> totals = data.perView(m -> new Tally(m, scores.factors()));
        for (Tally part : data.overFeatures(
                scores.operand(Operand.Wanted.GRAM),
                strip -> drawStrip(strip, loadings.get(strip.view()), noisePrecisions[strip.view()], seed))) {
            Rows.add(totals.get(part.view()).counts(), 1, part.counts());
            Rows.add(totals.get(part.view()).squares(), 1, part.squares());
        }
        Variates random = new Variates(seed, -1);
        for (Tally total : totals) {
            int view = total.view();
            for (int k = 0; k < scores.factors(); k++) {
                double count = total.counts()[k];
                precisions[view][k] = slab.draw(count, total.squares()[k], random);
                priorOdds[view][k] = random.betaLogOdds(1 + count, 1 + data.features(view) - count);
            }
        }
    }

    private Tally drawStrip(Strip strip, Table loadings, double noisePrecision, long seed) {
        int view = strip.view();
        int factors = loadings.factors();
        Variates random = new Variates(seed, view, strip.from());
        Regression regression = new Regression(strip, loadings);
        Tally tally = new Tally(view, factors);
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
        precisions = Rows.selectColumns(precisions, kept);
        priorOdds = Rows.selectColumns(priorOdds, kept);
    }

    @Override
    public void pass(Tape tape) {
        precisions = tape.pass(precisions);
        priorOdds = tape.pass(priorOdds);
    }
}
