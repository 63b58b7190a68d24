package org.ngfa.baselines.internal.sampler;

import java.util.List;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.FitRun;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.numerics.Vectors;

/** One chain of sGFA or ssGFA: loadings, scores and each view's noise are drawn in turn. Missing entries have weight 0. */
public final class GibbsRun implements FitRun {
    private final ViewPasses data;
    private final ChainPlan plan;
    private final LoadingSampler sampler;
    private final long seed;
    private final FactorTable scores;
    private final List<FactorTable> loadings;
    private final DrawAverage average;
    private double[] noisePrecisions;
    private int step;

    public GibbsRun(ViewPasses data, int factors, ChainPlan plan, LoadingSampler sampler, long seed) {
        this.data = data;
        this.plan = plan;
        this.sampler = sampler;
        this.seed = seed;
        scores = FactorTable.ofRows(new RandomStream(seed).normals(factors, data.samples()), data.samples());
        loadings = data.tables(factors, 0);
        noisePrecisions = Vectors.filled(data.views(), plan.firstPrecision());
        average = new DrawAverage(data);
    }

    /** Returns the log-likelihood of the draw. */
    @Override
    public double step() {
        long stepSeed = RandomStream.derive(seed, ++step);
        if (factors() > 0) {
            sampler.draw(loadings, scores, noisePrecisions, step, RandomStream.derive(stepSeed, 0));
        }
        if (step <= plan.burnIn()) {
            dropEmptyFactors();
        }
        double[] errors = ScoreSampler.draw(data, loadings, noisePrecisions, scores, RandomStream.derive(stepSeed, 1));
        double logLikelihood = drawNoise(errors, new RandomStream(stepSeed, 2));
        if (plan.keeps(step)) {
            average.add(scores, loadings, noisePrecisions, logLikelihood);
        }
        return logLikelihood;
    }

    private void dropEmptyFactors() {
        int[] used = Vectors.where(factors(), k -> loadings.stream().anyMatch(view -> view.uses(k)));
        if (used.length < factors()) {
            scores.keep(used);
            loadings.forEach(view -> view.keep(used));
            sampler.keep(used);
        }
    }

    private double drawNoise(double[] errors, RandomStream random) {
        double logLikelihood = 0;
        for (int m = 0; m < data.views(); m++) {
            double entries = data.entries(m);
            double precision = plan.noisePrior(entries, data.squares(m)).draw(entries, errors[m], random.generator());
            noisePrecisions[m] = precision;
            logLikelihood += (entries * Math.log(precision / (2 * Math.PI)) - precision * errors[m]) / 2;
        }
        return logLikelihood;
    }

    @Override
    public boolean isFinished() {
        return step >= plan.steps();
    }

    @Override
    public double merit() {
        return average.logLikelihood();
    }

    @Override
    public int factors() {
        return scores.factors();
    }

    @Override
    public void sync(StateFields state) {
        step = state.sync(step);
        scores.sync(state);
        loadings.forEach(view -> view.sync(state));
        noisePrecisions = state.sync(noisePrecisions);
        sampler.sync(state);
        average.sync(state);
    }

    @Override
    public RunResult posterior() {
        return average.posterior(sampler.selectsLoadings());
    }
}
