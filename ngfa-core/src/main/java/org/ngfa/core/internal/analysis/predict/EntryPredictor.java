package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * A view under an entry likelihood. Under the log link a sample's own factor is its log size factor; where that is
 * unknown, predictions average over those of the training samples.
 */
public final class EntryPredictor implements ViewPredictor {
    /** Smaller loadings count as 0, since a covariance costs the square of their number. */
    private static final double NEGLIGIBLE = 1e-3;

    private final EntryLikelihood likelihood;
    private final double[][] loadings;
    private final double[][] loadingVariances;
    private final int[][] supports;
    private final double[] scales;
    private final StoredFeatures stored;

    /** The features as a link other than the identity has them, which is the same for every sample. */
    private final List<EntryFeature> uncentred;

    private final double sizeMean;
    private final double sizeVariance;

    /**
     * Keeps the arrays, and divides the loadings by the scales.
     *
     * @param logSizes those of the training samples that had this view; empty if the likelihood has none
     */
    public EntryPredictor(
            EntryLikelihood likelihood,
            double[][] loadings,
            double[][] loadingVariances,
            StoredFeatures stored,
            double[] logSizes) {
        this.likelihood = likelihood;
        this.loadings = loadings;
        this.loadingVariances = loadingVariances;
        this.scales = stored.scales;
        this.stored = stored;
        this.uncentred = IntStream.range(0, scales.length)
                .mapToObj(d -> stored.get(d, 0))
                .toList();
        this.supports = new int[scales.length][];
        for (int d = 0; d < scales.length; d++) {
            double[] row = loadings[d];
            for (int k = 0; scales[d] > 0 && k < row.length; k++) {
                row[k] /= scales[d];
                loadingVariances[d][k] /= scales[d] * scales[d];
            }
            supports[d] = IntStream.range(0, row.length)
                    .filter(k -> Math.abs(row[k]) > NEGLIGIBLE)
                    .toArray();
            Arrays.setAll(row, k -> Math.abs(row[k]) > NEGLIGIBLE ? row[k] : 0);
        }
        this.sizeMean = logSizes.length == 0 ? 0 : StatUtils.mean(logSizes);
        this.sizeVariance = logSizes.length == 0 ? 0 : StatUtils.populationVariance(logSizes);
    }

    @Override
    public ViewEvidence evidence(double[] values, IntPredicate measured, IntToDoubleFunction intercepts) {
        boolean readsGaps = likelihood.readsMissing() && !Arrays.stream(values).allMatch(Double::isNaN);
        return new Evidence(values, d -> !Double.isNaN(values[d]) || (readsGaps && measured.test(d)), intercepts);
    }

    @Override
    public double mean(int feature, double intercept, ScorePosterior scores, double logSize) {
        if (scales[feature] == 0) {
            return intercept;
        }
        double expected = likelihood.mean(
                predictor(feature, intercept, scores, logSize),
                spread(feature, scores, logSize),
                feature(feature, intercept));
        return isLinear() ? intercept + scales[feature] * expected : expected;
    }

    @Override
    public double variance(int feature, double intercept, ScorePosterior scores, double logSize) {
        return scales[feature] == 0
                ? 0
                : scales[feature]
                        * scales[feature]
                        * likelihood.variance(
                                predictor(feature, intercept, scores, logSize),
                                spread(feature, scores, logSize),
                                feature(feature, intercept));
    }

    /** The predictive distribution of an entry of a feature that took part in the fit. */
    public EntryDistribution distribution(int feature, double intercept, ScorePosterior scores, double logSize) {
        return new AveragedLikelihood(
                likelihood,
                feature(feature, intercept),
                scales[feature],
                predictor(feature, intercept, scores, logSize),
                Math.sqrt(spread(feature, scores, logSize)));
    }

    public EntryLikelihood likelihood() {
        return likelihood;
    }

    private boolean isLinear() {
        return likelihood.link() == EntryLikelihood.Link.IDENTITY;
    }

    private EntryFeature feature(int feature, double intercept) {
        return isLinear() ? stored.get(feature, intercept) : uncentred.get(feature);
    }

    private double predictor(int feature, double intercept, ScorePosterior scores, double logSize) {
        return (isLinear() ? 0 : intercept)
                + (Double.isNaN(logSize) ? sizeMean : logSize)
                + scores.signalMean(loadings[feature]);
    }

    /** Var[η] = E[g]ᵀ Cov[f] E[g] + Σ Var[gₖ] E[fₖ²], and that of an unknown size. */
    private double spread(int feature, ScorePosterior scores, double logSize) {
        int factors = scores.mean().length;
        double variance = Double.isNaN(logSize) ? sizeVariance : 0;
        for (int k = 0; k < factors; k++) {
            variance += loadingVariances[feature][k] * (scores.mean()[k] * scores.mean()[k] + scores.variance(k));
        }
        double[] row = loadings[feature];
        int[] support = supports[feature];
        for (int i = 0; i < support.length; i++) {
            int k = support[i];
            double before = 0;
            for (int j = 0; j < i; j++) {
                before += row[support[j]] * scores.covariance()[k * factors + support[j]];
            }
            variance += row[k] * (2 * before + row[k] * scores.variance(k));
        }
        return Math.max(variance, 0);
    }

    /**
     * One sample's entries as a Gaussian in its scores, by iteratively reweighted least squares, with its size factor
     * integrated out. The η at which each is expanded starts near its value, and moves a limited step each round.
     */
    private final class Evidence implements ViewEvidence {
        private static final double LONGEST_STEP = 2;
        private static final double SETTLED = 1e-3;

        private final int[] features;
        private final double[] intercepts;
        private final Entries entries;
        private final int factors = loadings[0].length;
        private final double[] shift = new double[factors];

        /** The lower triangle of Σ weight·E[g]·E[g]ᵀ, flat. */
        private final double[] precision = new double[factors * factors];

        /** Σ weight·Var[g], which belongs on its diagonal. */
        private final double[] diagonal = new double[factors];

        private final double[] withSize = new double[factors];
        private double sizeShift;
        private double sizeShare;
        private double logSize = Double.NaN;

        Evidence(double[] values, IntPredicate counts, IntToDoubleFunction intercept) {
            features = IntStream.range(0, values.length)
                    .filter(d -> counts.test(d) && scales[d] > 0)
                    .toArray();
            intercepts = Arrays.stream(features).mapToDouble(intercept).toArray();
            entries = new Entries(features.length);
            entries.belongTo(IntStream.range(0, features.length)
                    .mapToObj(i -> feature(features[i], intercepts[i]))
                    .toList());
            for (int i = 0; i < features.length; i++) {
                double value = entries.feature(i).toModel(values[features[i]]);
                entries.values()[i] = value;
                entries.parameters()[i] = entries.feature(i).parameter(0);
                entries.logParameters()[i] = Math.log(entries.parameters()[i]);
                entries.means()[i] = switch (likelihood.link()) {
                    case IDENTITY -> 0;
                    case LOG -> Math.log(((Double.isNaN(value) ? 0 : value) + Math.exp(intercepts[i] + sizeMean)) / 2);
                    case LOGIT -> intercepts[i];
                };
            }
            expand();
        }

        @Override
        public void addTo(double[] totalShift, double[] totalPrecision) {
            for (int k = 0; k < factors; k++) {
                totalShift[k] += shift[k] - sizeShare * withSize[k] * sizeShift;
                for (int j = 0; j < factors; j++) {
                    totalPrecision[k * factors + j] += precision[Math.max(k, j) * factors + Math.min(k, j)]
                            - sizeShare * withSize[k] * withSize[j];
                }
                totalPrecision[k * factors + k] += diagonal[k];
            }
        }

        @Override
        public double update(ScorePosterior scores) {
            if (features.length == 0) {
                return 0;
            }
            logSize = sizeMean + sizeShare * (sizeShift - scores.signalMean(withSize));
            double largest = 0;
            for (int i = 0; i < features.length; i++) {
                double step = predictor(features[i], intercepts[i], scores, logSize) - entries.means()[i];
                largest = Math.max(largest, Math.abs(step));
                entries.means()[i] += Math.max(-LONGEST_STEP, Math.min(step, LONGEST_STEP));
                entries.variances()[i] = spread(features[i], scores, logSize);
            }
            expand();
            return largest < SETTLED ? 0 : largest;
        }

        @Override
        public double sampleFactor() {
            return logSize;
        }

        private void expand() {
            likelihood.expand(entries);
            Arrays.fill(shift, 0);
            Arrays.fill(precision, 0);
            Arrays.fill(diagonal, 0);
            Arrays.fill(withSize, 0);
            sizeShift = 0;
            double total = 0;
            for (int i = 0; i < features.length; i++) {
                double weight = entries.weights()[i];
                double known = (isLinear() ? 0 : intercepts[i]) + sizeMean;
                double target = entries.gradients()[i] + weight * (entries.means()[i] - known);
                add(features[i], weight, target);
                sizeShift += target;
                total += weight;
            }
            sizeShare = sizeVariance / (1 + sizeVariance * total);
        }

        private void add(int feature, double weight, double target) {
            double[] row = loadings[feature];
            double[] variances = loadingVariances[feature];
            for (int k = 0; k < factors; k++) {
                diagonal[k] += weight * variances[k];
            }
            int[] support = supports[feature];
            for (int i = 0; i < support.length; i++) {
                int k = support[i];
                double weighted = weight * row[k];
                shift[k] += target * row[k];
                withSize[k] += weighted;
                for (int j = 0; j <= i; j++) {
                    precision[k * factors + support[j]] += weighted * row[support[j]];
                }
            }
        }
    }
}
