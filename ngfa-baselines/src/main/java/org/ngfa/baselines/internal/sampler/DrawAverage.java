package org.ngfa.baselines.internal.sampler;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.RunResult;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.core.numerics.Mixing;
import org.ngfa.core.numerics.Vectors;

/** The posterior moments of a chain. Against label and sign switching, each draw is matched to the mean of those before it. */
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
    void add(FactorTable drawnScores, List<FactorTable> drawnLoadings, double[] noisePrecisions, double logLikelihood) {
        if (draws() == 0) {
            scores = new DrawSums(data.samples(), drawnScores.factors());
            loadings = data.perView(m -> new DrawSums(data.features(m), drawnScores.factors()));
        }
        double[][] correlations = FactorMatching.correlations(scores.values().toMatrix(), drawnScores.toMatrix());
        int[] sources = FactorMatching.bestOfEitherSign(correlations);
        double[] signs = IntStream.range(0, sources.length)
                .mapToDouble(k -> correlations[k][sources[k]] < 0 ? -1 : 1)
                .toArray();
        scores.add(drawnScores, sources, signs);
        for (int m = 0; m < data.views(); m++) {
            loadings.get(m).add(drawnLoadings.get(m), sources, signs);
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
        int[] kept = Vectors.where(
                scores.values().factors(), k -> loadings.stream().anyMatch(view -> view.supports(k, draws)));
        Map<String, Double> statistics = draws < LEAST_DRAWS_FOR_RHAT
                ? Map.of("draws", (double) draws)
                : Map.of(
                        "draws",
                        (double) draws,
                        "max_rhat",
                        Mixing.of(List.of(logLikelihoods.getElements())).rhat());
        return new RunResult(
                scores.estimate(kept, draws),
                data.perView(m -> RunResult.view(
                        loadings.get(m).estimate(kept, draws),
                        withInclusion ? loadings.get(m).inclusion(kept, draws) : null,
                        d -> noiseVariances[m] / draws,
                        data.samples())),
                statistics.getOrDefault("max_rhat", SETTLED_RHAT) < SETTLED_RHAT,
                statistics);
    }

    void sync(StateFields state) {
        scores.sync(state);
        loadings.forEach(view -> view.sync(state));
        noiseVariances = state.sync(noiseVariances);
        double[] passed = state.sync(logLikelihoods.getElements());
        logLikelihoods = new ResizableDoubleArray();
        logLikelihoods.addElements(passed);
    }

    private int draws() {
        return logLikelihoods.getNumElements();
    }
}
