package org.ngfa.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.ResizableDoubleArray;

/** The posterior moments of a chain. Each draw is aligned with the mean of those before it. */
final class DrawAverage {
    private static final double SETTLED_RHAT = 1.1;
    private static final int LEAST_DRAWS_FOR_RHAT = 20;

    private final ViewPasses data;
    private DrawSums scores;
    private List<DrawSums> loadings;
    private double[] noiseVariances;
    private ResizableDoubleArray logLikelihoods = new ResizableDoubleArray();

    DrawAverage(ViewPasses data) {
        this.data = data;
        scores = new DrawSums(data.samples(), 0);
        loadings = data.perView(m -> new DrawSums(data.features(m), 0));
        noiseVariances = new double[data.views()];
    }

    /** All draws must have the same number of factors. */
    void add(Table drawnScores, List<Table> drawnLoadings, double[] noisePrecisions, double logLikelihood) {
        if (draws() == 0) {
            scores = new DrawSums(data.samples(), drawnScores.factors());
            loadings = data.perView(m -> new DrawSums(data.features(m), drawnScores.factors()));
        }
        Alignment alignment = new Alignment(scores.values().toRows(), drawnScores.toRows());
        scores.add(drawnScores, alignment);
        for (int m = 0; m < data.views(); m++) {
            loadings.get(m).add(drawnLoadings.get(m), alignment);
            noiseVariances[m] += 1 / noisePrecisions[m];
        }
        logLikelihoods.addElement(logLikelihood);
    }

    /** The mean over the draws. */
    double logLikelihood() {
        return StatUtils.mean(logLikelihoods.getElements());
    }

    /** Leaves out the factors with no loading that is more often on than off. */
    RunResult posterior(boolean withInclusion) {
        int draws = draws();
        int[] kept =
                Rows.where(scores.values().factors(), k -> loadings.stream().anyMatch(view -> view.supports(k, draws)));
        Map<String, Double> statistics = draws < LEAST_DRAWS_FOR_RHAT
                ? Map.of("draws", (double) draws)
                : Map.of("draws", (double) draws, "max_rhat", splitRhat(logLikelihoods.getElements()));
        return new RunResult(
                scores.estimate(kept, draws),
                data.perView(m -> RunResult.view(
                        loadings.get(m).estimate(kept, draws),
                        withInclusion ? loadings.get(m).inclusion(kept, draws) : null,
                        Rows.filled(data.features(m), noiseVariances[m] / draws),
                        data.samples())),
                statistics.getOrDefault("max_rhat", SETTLED_RHAT) < SETTLED_RHAT,
                statistics);
    }

    void pass(Tape tape) {
        scores.pass(tape);
        loadings.forEach(view -> view.pass(tape));
        noiseVariances = tape.pass(noiseVariances);
        double[] passed = tape.pass(logLikelihoods.getElements());
        logLikelihoods = new ResizableDoubleArray();
        logLikelihoods.addElements(passed);
    }

    /** The potential scale reduction between the two halves of a series. */
    static double splitRhat(double[] series) {
        int half = series.length / 2;
        double[] first = Arrays.copyOf(series, half);
        double[] second = Arrays.copyOfRange(series, series.length - half, series.length);
        double within = (StatUtils.variance(first) + StatUtils.variance(second)) / 2;
        double gap = StatUtils.mean(first) - StatUtils.mean(second);
        return Math.sqrt((half - 1.0) / half + gap * gap / (2 * within));
    }

    private int draws() {
        return logLikelihoods.getNumElements();
    }
}
