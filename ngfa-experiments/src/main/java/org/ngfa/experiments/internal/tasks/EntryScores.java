package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.PredictionError;

/** The scores of held-out entries, sample by sample, and the folds in which they go to the metrics. */
record EntryScores(PredictionError error, Predictive predictive) {
    /** The samples of a single held-out set are dealt into so many parts, whose spread stands in for that of folds. */
    private static final int PARTS = 10;

    /** Scores predictions that come without a distribution; {@code predicted} has a row for each sample of {@code observed}. */
    static Map<String, EntryScores> of(View observed, Matrix predicted, double[] trainingMeans) {
        if (!predicted.isFinite()) {
            throw new ArithmeticException("The predictions of view '" + observed.name() + "' are not finite.");
        }
        Map<String, EntryScores> bySample = new LinkedHashMap<>();
        for (int n = 0; n < observed.samples().size(); n++) {
            PredictionError error = PredictionError.of(
                    Matrix.of(new double[][] {observed.row(n)}),
                    Matrix.of(new double[][] {predicted.row(n)}),
                    trainingMeans);
            bySample.put(observed.samples().get(n), new EntryScores(error, Predictive.NONE));
        }
        return bySample;
    }

    /** Scores a model's prediction, and its distributions too if a metric asks for them. */
    static Map<String, EntryScores> of(
            Trial trial, View observed, FittedModel model, Prediction prediction, double[] trainingMeans) {
        Map<String, EntryScores> bySample =
                of(observed, Samples.rows(prediction.mean(observed.name()), observed.samples()), trainingMeans);
        int[] rows = NameMatch.places(observed.samples(), prediction.samples());
        for (int n = 0; n < rows.length && trial.wants(Predictive.class); n++) {
            Predictive predictive = Predictive.of(prediction, model.view(observed.name()), rows[n], observed.row(n));
            bySample.merge(
                    observed.samples().get(n), new EntryScores(PredictionError.NONE, predictive), EntryScores::plus);
        }
        return bySample;
    }

    /** Submits the samples' scores of each fold. Samples of one group stay together. */
    static void submit(Trial trial, List<Map<String, EntryScores>> folds, UnaryOperator<String> groupOf) {
        Map<List<String>, EntryScores> byFold = new LinkedHashMap<>();
        for (Map<String, EntryScores> fold :
                folds.size() == 1 ? parts(folds.get(0), groupOf, trial.sharedSeed()) : folds) {
            byFold.put(List.copyOf(fold.keySet()), sum(fold.values()));
        }
        trial.submitByFold(byFold, some -> sum(some).error());
        trial.submitByFold(byFold, some -> sum(some).predictive());
    }

    EntryScores plus(EntryScores other) {
        return new EntryScores(error.plus(other.error), predictive.plus(other.predictive));
    }

    private static EntryScores sum(Collection<EntryScores> scores) {
        return scores.stream().reduce(new EntryScores(PredictionError.NONE, Predictive.NONE), EntryScores::plus);
    }

    private static List<Map<String, EntryScores>> parts(
            Map<String, EntryScores> bySample, UnaryOperator<String> groupOf, long seed) {
        List<Map<String, EntryScores>> parts = new ArrayList<>();
        for (List<String> samples :
                Samples.dealt(List.copyOf(bySample.keySet()), groupOf, PARTS, Optional.of(new Random(seed)))) {
            Map<String, EntryScores> part = new LinkedHashMap<>();
            samples.forEach(sample -> part.put(sample, bySample.get(sample)));
            parts.add(part);
        }
        return parts;
    }
}
