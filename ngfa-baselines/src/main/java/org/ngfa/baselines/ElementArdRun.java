package org.ngfa.baselines;

import java.util.List;
import java.util.Map;
import org.ngfa.core.Estimate;
import org.ngfa.core.inference.Strip;

/**
 * Variational inference for loadings w_dk ~ N(0, 1/α_dk) with p(α) ∝ 1/α, and a posterior that is independent over the
 * loadings: BCCA. At its optimum E[α] = 1/E[w²], so the loadings' moments are the whole state.
 */
final class ElementArdRun implements ClimbingRun {
    private final ViewPasses data;
    private final GaussianScores scores;
    private final ViewNoise noise;
    private final Plateau plateau;
    private final List<Table> means;
    private final List<Table> variances;

    ElementArdRun(ViewPasses data, int factors, double tolerance, long seed) {
        this.data = data;
        scores = new GaussianScores(factors, data.samples(), new Variates(seed));
        noise = new ViewNoise(data);
        plateau = new Plateau(tolerance, data.allCells());
        means = data.tables(factors, 0);
        variances = data.tables(factors, 1.0 / factors);
    }

    @Override
    public double step() {
        double bound = 0;
        for (double share : data.overFeatures(scores.mean(), this::updateLoadings)) {
            bound += share;
        }
        List<ViewPasses.Sums> sums = data.sums(data.perView(m -> means.get(m).operand(variances.get(m))));
        scores.update(sums, noise.precisions());
        for (int m = 0; m < data.views(); m++) {
            bound += noise.update(m, scores.error(sums.get(m), data.squares(m)));
        }
        bound -= scores.divergence();
        prune();
        return plateau.note(bound);
    }

    /** Returns the share of these loadings and their α in the bound, Σ ½ log(v / E[w²]) up to a constant. */
    private double updateLoadings(Strip strip) {
        Table mean = means.get(strip.view());
        Table variance = variances.get(strip.view());
        double noisePrecision = noise.precisions()[strip.view()];
        Regression regression = new Regression(strip, mean, scores.moments());
        LogProduct cost = new LogProduct();
        for (int d = strip.from(); d < strip.to(); d++) {
            regression.turnTo(d);
            for (int k = 0; k < mean.factors(); k++) {
                double secondMoment = mean.get(d, k) * mean.get(d, k) + variance.get(d, k);
                double spread = secondMoment / (1 + secondMoment * noisePrecision * regression.weight(k));
                double shift = noisePrecision * regression.evidence(k);
                regression.set(k, spread * shift);
                variance.set(d, k, spread);
                cost.multiply(1 + spread * shift * shift);
            }
        }
        return -cost.value() / 2;
    }

    private void prune() {
        int[] used = scores.used();
        if (used.length < factors()) {
            scores.keep(used);
            means.forEach(table -> table.keep(used));
            variances.forEach(table -> table.keep(used));
        }
    }

    @Override
    public Plateau plateau() {
        return plateau;
    }

    @Override
    public int factors() {
        return scores.factors();
    }

    @Override
    public void pass(Tape tape) {
        scores.pass(tape);
        noise.pass(tape);
        plateau.pass(tape);
        means.forEach(table -> table.pass(tape));
        variances.forEach(table -> table.pass(tape));
    }

    @Override
    public RunResult posterior() {
        return new RunResult(
                scores.estimate(),
                data.perView(m -> RunResult.view(
                        new Estimate(means.get(m).toMatrix(), variances.get(m).toMatrix()),
                        null,
                        noise.featureVariances(m),
                        data.samples())),
                isFinished(),
                Map.of());
    }
}
