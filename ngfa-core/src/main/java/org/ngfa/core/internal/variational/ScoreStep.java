package org.ngfa.core.internal.variational;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;

/** The second half of a sweep: given the loadings, new scores for every sample, and its squared error in each view. */
final class ScoreStep {
    private final List<Loadings> loadings;
    private final List<Precisions> noise;
    private final int factors;
    private final Scores scores;
    private final double[][] errors;

    /** For each view, the columns of the scores that its loadings multiply. */
    private final int[][] scoreColumns;

    /** For each factor and view, the factor's column in the view's loadings, or −1. */
    private final int[][] loadingColumns;

    ScoreStep(Scores before, List<Loadings> loadings, List<Precisions> noise) {
        this.loadings = loadings;
        this.noise = noise;
        this.factors = before.factors();
        this.scores = new Scores(factors, before.mean().clone(), new double[before.mean().length]);
        this.errors = new double[loadings.size()][before.samples()];
        this.scoreColumns =
                loadings.stream().map(view -> view.scoreColumns(factors)).toArray(int[][]::new);
        this.loadingColumns = IntStream.range(0, factors)
                .mapToObj(k ->
                        loadings.stream().mapToInt(view -> view.columnOf(k)).toArray())
                .toArray(int[][]::new);
    }

    List<Operand> operands() {
        return IntStream.range(0, loadings.size()).mapToObj(this::operand).toList();
    }

    /** Updates the samples of these strips, one for each view, and returns each factor's divergence over them. */
    double[] update(List<Strip> views) {
        Strip[] strips = views.toArray(new Strip[0]);
        double[][] grams = new double[strips.length][];
        double[][] local = new double[strips.length][factors + 1];
        for (int n = strips[0].from(); n < strips[0].to(); n++) {
            load(n, strips, grams, local);
            for (int k = 0; k < factors; k++) {
                updateScore(n, k, strips, grams, local);
            }
            for (int m = 0; m < strips.length; m++) {
                errors[m][n] = squaredError(n, m, strips[m], grams[m], local[m]);
            }
        }
        return scores.divergences(strips[0].from(), strips[0].to());
    }

    Scores scores() {
        return scores;
    }

    /** For each sample, Σ_d τ_d E[(x − f·g)²] in one view. */
    double[] errors(int view) {
        return errors[view];
    }

    private Operand operand(int view) {
        Loadings of = loadings.get(view);
        return new Operand(
                of.mean(),
                of.variance(),
                of.width(),
                IntStream.range(0, of.width()).toArray(),
                noise.get(view).byFeature(),
                Operand.Wanted.SQUARES);
    }

    /** Copies the sample's scores into each view's own order of columns. */
    private void load(int sample, Strip[] strips, double[][] grams, double[][] local) {
        for (int m = 0; m < strips.length; m++) {
            grams[m] = strips[m].gram(sample);
            for (int c = 0; c < scoreColumns[m].length; c++) {
                local[m][c] = scores.mean(sample, scoreColumns[m][c]);
            }
        }
    }

    /** 1/σ = 1 + Σ τ E[g²], and μ = σ · Σ τ E[g] (x − the other factors). */
    private void updateScore(int sample, int factor, Strip[] strips, double[][] grams, double[][] local) {
        int at = sample * (factors + 1) + factor;
        int[] columns = loadingColumns[factor];
        double p = 0;
        double b = 0;
        for (int m = 0; m < strips.length; m++) {
            if (columns[m] >= 0) {
                int width = scoreColumns[m].length;
                double precision = noise.get(m).bySample()[sample];
                p += precision * grams[m][columns[m] * (width + 1)];
                b += precision * Line.residual(strips[m], sample, grams[m], width, columns[m], local[m], 0);
            }
        }
        double variance = 1 / (1 + p);
        double mean = variance * (b + p * scores.mean()[at]);
        scores.mean()[at] = mean;
        scores.variance()[at] = variance;
        for (int m = 0; m < strips.length; m++) {
            if (columns[m] >= 0) {
                local[m][columns[m]] = mean;
            }
        }
    }

    private double squaredError(int sample, int view, Strip strip, double[] gram, double[] local) {
        int[] columns = scoreColumns[view];
        int width = columns.length;
        double error = strip.squares(sample);
        for (int c = 0; c < width; c++) {
            double residual = Line.residual(strip, sample, gram, width, c, local, 0);
            double variance = scores.variance()[sample * (factors + 1) + columns[c]];
            error -= Line.explained(strip.product(sample, c), residual, gram[c * width + c], local[c], variance);
        }
        return Math.max(error, 0);
    }
}
