package org.ngfa.metrics;

import org.ngfa.core.Matrix;

/**
 * Squared errors of predictions, which add up over the folds of a cross-validation.
 *
 * @param squaredError of the predictions
 * @param baselineError of predicting each feature's training mean instead
 * @param cells how many entries were scored
 */
public record PredictionError(double squaredError, double baselineError, long cells) {
    /** No entries yet. */
    public static final PredictionError NONE = new PredictionError(0, 0, 0);

    /** Scores sample × feature predictions on the entries where {@code observed} is not NaN. */
    public static PredictionError of(Matrix observed, Matrix predicted, double[] trainingMeans) {
        if (observed.rows() != predicted.rows()
                || observed.columns() != predicted.columns()
                || observed.columns() != trainingMeans.length) {
            throw new IllegalArgumentException("The observations, predictions and means differ in shape.");
        }
        double error = 0;
        double baseline = 0;
        long cells = 0;
        for (int n = 0; n < observed.rows(); n++) {
            for (int d = 0; d < observed.columns(); d++) {
                double value = observed.get(n, d);
                if (!Double.isNaN(value)) {
                    error += Math.pow(value - predicted.get(n, d), 2);
                    baseline += Math.pow(value - trainingMeans[d], 2);
                    cells++;
                }
            }
        }
        return new PredictionError(error, baseline, cells);
    }

    /** These errors together with those of another fold. */
    public PredictionError plus(PredictionError other) {
        return new PredictionError(
                squaredError + other.squaredError, baselineError + other.baselineError, cells + other.cells);
    }

    /** The mean squared error of an entry. */
    public double meanSquaredError() {
        return squaredError / cells;
    }

    /** R²: 1 for perfect predictions, 0 for the training means, and below 0 for worse. */
    public double explainedShare() {
        return baselineError > 0 ? 1 - squaredError / baselineError : Double.NaN;
    }
}
