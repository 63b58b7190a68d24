package org.ngfa.baselines;

import java.util.List;
import org.ngfa.core.internal.tile.Operand;
import org.ngfa.core.internal.tile.Strip;

/** Draws each sample's scores, all factors at once, from its observed cells under a standard normal prior. */
final class ScoreSampler {
    private final List<Strip> strips;
    private final double[] noisePrecisions;
    private final int factors;
    private final double[] draw;

    private ScoreSampler(List<Strip> strips, double[] noisePrecisions, int factors) {
        this.strips = strips;
        this.noisePrecisions = noisePrecisions;
        this.factors = factors;
        draw = new double[factors];
    }

    /** Draws the scores in place, and returns each view's squared error under them. */
    static double[] draw(Passes data, List<Table> loadings, double[] noisePrecisions, Table scores, long seed) {
        List<Operand> operands = data.perView(m -> loadings.get(m).operand(Operand.Wanted.GRAM));
        double[] errors = new double[data.views()];
        for (double[] explained : data.overSamples(
                operands,
                strips -> new ScoreSampler(strips, noisePrecisions, scores.factors()).drawStrip(scores, seed))) {
            Rows.add(errors, -1, explained);
        }
        for (int m = 0; m < errors.length; m++) {
            errors[m] = Math.max(errors[m] + data.squares(m), 0);
        }
        return errors;
    }

    /** Returns by how much these samples' scores lower each view's sum of squares. */
    private double[] drawStrip(Table scores, long seed) {
        Strip first = strips.get(0);
        Variates random = new Variates(seed, first.from());
        double[] explained = new double[strips.size()];
        double[][] shared = null;
        double[][] sharedMoments = new double[factors][factors];
        double[][][] sharedGrams = new double[0][][];
        for (int n = first.from(); n < first.to(); n++) {
            if (isComplete(n)) {
                if (shared == null) {
                    sharedGrams = grams(n);
                    shared = precisionRoot(sharedGrams);
                }
                drawSample(n, shared, explained, random);
                addOuterProduct(sharedMoments);
            } else {
                double[][][] grams = grams(n);
                drawSample(n, precisionRoot(grams), explained, random);
                double[][] moments = new double[factors][factors];
                addOuterProduct(moments);
                subtractFitted(explained, grams, moments);
            }
            for (int k = 0; k < factors; k++) {
                scores.set(n, k, draw[k]);
            }
        }
        subtractFitted(explained, sharedGrams, sharedMoments);
        return explained;
    }

    private boolean isComplete(int sample) {
        for (int m = 0; m < strips.size(); m++) {
            if (!strips.get(m).isComplete(sample)) {
                return false;
            }
        }
        return true;
    }

    private double[][][] grams(int sample) {
        return strips.stream()
                .map(strip -> Square.unflatten(strip.gram(sample), factors))
                .toArray(double[][][]::new);
    }

    /** L with L·Lᵀ = I + Σₘ τₘ·Wₘ·Wₘᵀ. */
    private double[][] precisionRoot(double[][][] grams) {
        double[][] precision = Square.identity(factors);
        for (int m = 0; m < grams.length; m++) {
            Rows.add(precision, noisePrecisions[m], grams[m]);
        }
        return Square.cholesky(precision);
    }

    /** f = L⁻ᵀ(L⁻¹·Σₘ τₘ·Wₘ·x + ε), and 2·fᵀWₘx added to what is explained. */
    private void drawSample(int sample, double[][] root, double[] explained, Variates random) {
        for (int k = 0; k < factors; k++) {
            double shift = 0;
            for (int m = 0; m < explained.length; m++) {
                shift += noisePrecisions[m] * strips.get(m).product(sample, k);
            }
            for (int j = 0; j < k; j++) {
                shift -= root[k][j] * draw[j];
            }
            draw[k] = shift / root[k][k];
        }
        for (int k = 0; k < factors; k++) {
            draw[k] += random.normal();
        }
        for (int k = factors - 1; k >= 0; k--) {
            double score = draw[k] / root[k][k];
            draw[k] = score;
            for (int j = 0; j < k; j++) {
                draw[j] -= root[k][j] * score;
            }
            for (int m = 0; m < explained.length; m++) {
                explained[m] += 2 * score * strips.get(m).product(sample, k);
            }
        }
    }

    private void addOuterProduct(double[][] moments) {
        for (int k = 0; k < factors; k++) {
            Rows.add(moments[k], draw[k], draw);
        }
    }

    private static void subtractFitted(double[] explained, double[][][] grams, double[][] moments) {
        for (int m = 0; m < grams.length; m++) {
            explained[m] -= Rows.dot(grams[m], moments);
        }
    }
}
