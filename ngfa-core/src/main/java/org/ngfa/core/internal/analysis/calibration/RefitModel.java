package org.ngfa.core.internal.analysis.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Prediction;
import org.ngfa.core.internal.analysis.predict.DenseRemainder;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * One refit, with what else its training samples give for predicting others.
 *
 * @param number its place among the refits
 * @param trainingMeans for each view and feature; NaN for one without a value
 * @param remainder its dense remainder, if it has a Gaussian view
 * @param likelihoods those of its views, by name
 */
record RefitModel(
        FittedModel model,
        int number,
        List<double[]> trainingMeans,
        Optional<DenseRemainder> remainder,
        double penaltyUnit,
        Map<String, EntryLikelihood> likelihoods) {
    /** The data hold its training samples, as they were fitted. */
    static RefitModel of(FittedModel refit, int number, Dataset data, Map<String, EntryLikelihood> likelihoods) {
        AlignedData aligned = new AlignedData(refit, data);
        return new RefitModel(
                refit,
                number,
                means(refit, aligned),
                CovarianceSummary.of(refit, aligned),
                CovarianceSummary.penaltyUnit(refit, aligned),
                likelihoods);
    }

    /** The same without a dense remainder. */
    static RefitModel ofFactorsAlone(FittedModel refit, Dataset data, Map<String, EntryLikelihood> likelihoods) {
        return new RefitModel(refit, 0, means(refit, new AlignedData(refit, data)), Optional.empty(), 0, likelihoods);
    }

    Prediction predict(Dataset given) {
        return model.predict(given, likelihoods);
    }

    private static List<double[]> means(FittedModel refit, AlignedData aligned) {
        return IntStream.range(0, refit.views().size())
                .mapToObj(m -> means(aligned, m, refit.views().get(m).features().size()))
                .toList();
    }

    private static double[] means(AlignedData aligned, int view, int features) {
        double[] sums = new double[features];
        int[] counts = new int[features];
        for (String sample : aligned.training()) {
            double[] row = aligned.row(view, sample);
            for (int d = 0; d < features; d++) {
                if (!Double.isNaN(row[d])) {
                    sums[d] += row[d];
                    counts[d]++;
                }
            }
        }
        Arrays.setAll(sums, d -> sums[d] / counts[d]);
        return sums;
    }

    boolean readsMissing(int view) {
        EntryLikelihood likelihood =
                likelihoods.get(model.likelihood(model.views().get(view).name()));
        return likelihood != null && likelihood.readsMissing();
    }
}
