package org.ngfa.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Scores of new samples, and what a model expects of every view for them. Views are computed when asked for. */
public final class Prediction {
    private final FittedModel model;
    private final List<String> samples;
    private final List<String> notices;
    private final List<SampleScorer.Score> scores;

    Prediction(FittedModel model, Dataset data) {
        this.model = model;
        this.samples = data.samples();
        List<FeatureMatch> matches = data.views().stream()
                .map(view -> new FeatureMatch(model.view(view.name()), view))
                .toList();
        this.notices = matches.stream().map(FeatureMatch::summary).toList();
        SampleScorer scorer = new SampleScorer(model);
        this.scores = IntStream.range(0, samples.size())
                .mapToObj(sample -> scorer.score(valuesOf(data, matches, sample)))
                .toList();
    }

    /** The samples, in the order of the data. */
    public List<String> samples() {
        return samples;
    }

    /** For each view given, a sentence on how many features were matched, absent and unknown. */
    public List<String> notices() {
        return notices;
    }

    /** Sample × factor. */
    public Estimate scores() {
        int factors = model.factors();
        return new Estimate(
                Matrix.generate(samples.size(), factors, (n, k) -> scores.get(n).mean()[k]),
                Matrix.generate(samples.size(), factors, (n, k) -> scores.get(n).covariance()[k * factors + k]));
    }

    /** The predictive mean of every cell of a view of the model, observed or not. */
    public View mean(String view) {
        FittedView fitted = model.view(view);
        return table(fitted, (n, d) -> mean(fitted, scores.get(n), d));
    }

    /** The predictive standard deviation of every cell: the uncertainty of scores, loadings and centre, and noise. */
    public View standardDeviation(String view) {
        FittedView fitted = model.view(view);
        int index = indexOf(view);
        long trained =
                fitted.observedCells().stream().filter(cells -> cells > 0).count();
        double centreShare = NoiseSpread.of(fitted).typical() / Math.max(trained, 1);
        return table(fitted, (n, d) -> {
            SampleScorer.Score score = scores.get(n);
            double noise = fitted.noise().featureVariances().get(d) * (score.noiseFactors()[index] + centreShare);
            return Math.sqrt(signalVariance(fitted, score, d) + noise);
        });
    }

    private List<double[]> valuesOf(Dataset data, List<FeatureMatch> matches, int sample) {
        List<double[]> values =
                new ArrayList<>(Collections.nCopies(model.views().size(), new double[0]));
        for (int given = 0; given < matches.size(); given++) {
            int row = data.rowOf(given, sample);
            if (row >= 0) {
                values.set(
                        indexOf(data.views().get(given).name()),
                        matches.get(given).aligned(row));
            }
        }
        return values;
    }

    private int indexOf(String view) {
        return model.views().stream().map(FittedView::name).toList().indexOf(view);
    }

    private View table(FittedView view, Matrix.Cell cell) {
        double[][] rows = new double[samples.size()][view.features().size()];
        for (int n = 0; n < rows.length; n++) {
            for (int d = 0; d < rows[n].length; d++) {
                rows[n][d] = cell.at(n, d);
            }
        }
        return View.wrap(view.name(), samples, view.features(), rows);
    }

    private static double mean(FittedView view, SampleScorer.Score score, int feature) {
        double sum = 0;
        for (int k = 0; k < score.mean().length; k++) {
            sum += score.mean()[k] * view.loadings().mean().get(feature, k);
        }
        return view.centres().get(feature) + sum;
    }

    /** Var[f·g] = E[g]ᵀ Cov[f] E[g] + Σ Var[gₖ] E[fₖ²]. */
    private static double signalVariance(FittedView view, SampleScorer.Score score, int feature) {
        double[] loadings = view.loadings().mean().row(feature);
        int factors = loadings.length;
        double variance = 0;
        for (int k = 0; k < factors; k++) {
            double secondMoment = score.mean()[k] * score.mean()[k] + score.covariance()[k * factors + k];
            variance += view.loadings().variance().get(feature, k) * secondMoment;
            for (int j = 0; loadings[k] != 0 && j < factors; j++) {
                variance += loadings[k] * loadings[j] * score.covariance()[k * factors + j];
            }
        }
        return Math.max(variance, 0);
    }
}
