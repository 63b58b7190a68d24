package org.ngfa.baselines.internal.ard;

import java.util.List;
import java.util.Map;
import org.ngfa.baselines.internal.common.AscentRun;
import org.ngfa.baselines.internal.common.GaussianScores;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Estimate;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.GammaPrecision;

/** What the variational baselines share: normal scores, and one noise precision τₘ for each view. */
abstract class ArdRun extends AscentRun {
    private static final double TINY = 1e-14;

    /** Next to no information, as in the variational papers. */
    static final GammaPrecision VAGUE = new GammaPrecision(TINY, TINY);

    final GaussianScores scores;

    /** E[τₘ]. */
    double[] noisePrecisions;

    ArdRun(ViewPasses data, int factors, double firstPrecision, double tolerance, long seed) {
        super(data, tolerance);
        scores = new GaussianScores(factors, data.samples(), new RandomStream(seed));
        noisePrecisions = Vectors.filled(data.views(), firstPrecision);
    }

    /** The posterior of each view's loadings. */
    abstract List<Estimate> loadings();

    /** Updates the scores and then each q(τₘ), and adds the share of the entries and τ to the loadings' in the bound. */
    final double updateScoresAndNoise(List<ViewPasses.Sums> sums, double loadingsShare) {
        scores.update(sums, noisePrecisions);
        double bound = loadingsShare;
        for (int m = 0; m < data.views(); m++) {
            double entries = data.entries(m);
            double error = scores.error(sums.get(m), data.squares(m));
            GammaPrecision prior = new GammaPrecision(TINY, RunResult.NOISE_FLOOR * entries / 2);
            noisePrecisions[m] = prior.mean(entries, error);
            bound += prior.logEvidence(entries, error) - entries / 2 * Math.log(2 * Math.PI);
        }
        return bound;
    }

    @Override
    public final int factors() {
        return scores.factors();
    }

    @Override
    public void sync(StateFields state) {
        scores.sync(state);
        noisePrecisions = state.sync(noisePrecisions);
        syncPlateau(state);
    }

    @Override
    public final RunResult posterior() {
        List<Estimate> loadings = loadings();
        return new RunResult(
                scores.estimate(),
                data.perView(m -> RunResult.view(loadings.get(m), null, d -> 1 / noisePrecisions[m], data.samples())),
                isFinished(),
                Map.of());
    }
}
