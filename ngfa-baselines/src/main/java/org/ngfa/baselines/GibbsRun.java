package org.ngfa.baselines;

import java.util.List;

/** One chain of sGFA or ssGFA: loadings, scores and each view's noise are drawn in turn. Missing cells have weight 0. */
final class GibbsRun implements Run {
    private final ViewPasses data;
    private final ChainPlan plan;
    private final LoadingSampler sampler;
    private final long seed;
    private final Table scores;
    private final List<Table> loadings;
    private final DrawAverage average;
    private double[] noisePrecisions;
    private int step;

    GibbsRun(ViewPasses data, int factors, ChainPlan plan, LoadingSampler sampler, long seed) {
        this.data = data;
        this.plan = plan;
        this.sampler = sampler;
        this.seed = seed;
        scores = Table.ofRows(Rows.normal(factors, data.samples(), new Variates(seed)), data.samples());
        loadings = data.tables(factors, 0);
        noisePrecisions = Rows.filled(data.views(), ViewNoise.FIRST_PRECISION);
        average = new DrawAverage(data);
    }

    /** Returns the log-likelihood of the draw. */
    @Override
    public double step() {
        long stepSeed = Variates.derive(seed, ++step);
        if (factors() > 0) {
            sampler.draw(loadings, scores, noisePrecisions, step, Variates.derive(stepSeed, 0));
        }
        if (step <= plan.burnIn()) {
            dropEmptyFactors();
        }
        double[] errors = ScoreSampler.draw(data, loadings, noisePrecisions, scores, Variates.derive(stepSeed, 1));
        double logLikelihood = drawNoise(errors, new Variates(stepSeed, 2));
        if (plan.keeps(step)) {
            average.add(scores, loadings, noisePrecisions, logLikelihood);
        }
        return logLikelihood;
    }

    private void dropEmptyFactors() {
        int[] used = Rows.where(factors(), k -> loadings.stream().anyMatch(view -> view.uses(k)));
        if (used.length < factors()) {
            scores.keep(used);
            loadings.forEach(view -> view.keep(used));
            sampler.keep(used);
        }
    }

    private double drawNoise(double[] errors, Variates random) {
        double logLikelihood = 0;
        for (int m = 0; m < data.views(); m++) {
            double cells = data.cells(m);
            double precision = plan.noisePrior(cells, data.squares(m)).draw(cells, errors[m], random);
            noisePrecisions[m] = precision;
            logLikelihood += (cells * Math.log(precision / (2 * Math.PI)) - precision * errors[m]) / 2;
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
    public void pass(Tape tape) {
        step = tape.pass(step);
        scores.pass(tape);
        loadings.forEach(view -> view.pass(tape));
        noisePrecisions = tape.pass(noisePrecisions);
        sampler.pass(tape);
        average.pass(tape);
    }

    @Override
    public RunResult posterior() {
        return average.posterior(sampler.selectsLoadings());
    }
}
