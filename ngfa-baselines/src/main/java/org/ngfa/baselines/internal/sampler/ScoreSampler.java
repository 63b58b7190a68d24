package org.ngfa.baselines.internal.sampler;

import java.util.Arrays;
import java.util.List;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.NormalSampler;
import org.ngfa.baselines.internal.common.RandomStream;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.numerics.Vectors;

/** Draws each sample's scores, all factors at once, from its observed entries under a standard normal prior. */
final class ScoreSampler {
    private final List<Strip> strips;
    private final double[] noisePrecisions;
    private final int factors;
    private final NormalSampler complete;
    private final NormalSampler incomplete;

    private ScoreSampler(List<Strip> strips, double[] noisePrecisions, int factors) {
        this.strips = strips;
        this.noisePrecisions = noisePrecisions;
        this.factors = factors;
        complete = new NormalSampler(factors);
        incomplete = new NormalSampler(factors);
    }

    /** Draws the scores in place, and returns each view's squared error under them. */
    static double[] draw(
            ViewPasses data, List<FactorTable> loadings, double[] noisePrecisions, FactorTable scores, long seed) {
        List<Operand> operands = data.perView(m -> loadings.get(m).operand(Operand.Wanted.GRAM));
        double[] errors = new double[data.views()];
        for (double[] explained : data.overSamples(
                operands,
                strips -> new ScoreSampler(strips, noisePrecisions, scores.factors()).drawStrip(scores, seed))) {
            Vectors.add(errors, -1, explained);
        }
        for (int m = 0; m < errors.length; m++) {
            errors[m] = Math.max(errors[m] + data.squares(m), 0);
        }
        return errors;
    }

    /** Returns by how much these samples' scores lower each view's sum of squares: Σ 2·fᵀWx − fᵀWWᵀf. */
    private double[] drawStrip(FactorTable scores, long seed) {
        Strip first = strips.get(0);
        RandomStream random = new RandomStream(seed, first.from());
        double[] explained = new double[strips.size()];
        double[] completeMoments = new double[factors * factors];
        double[][] completeGrams = new double[0][];
        double[][] grams = new double[strips.size()][];
        for (int n = first.from(); n < first.to(); n++) {
            if (isComplete(n)) {
                if (completeGrams.length == 0) {
                    completeGrams = factorise(n, complete, new double[strips.size()][]);
                }
                drawSample(n, complete, scores, explained, random);
                addOuterProduct(completeMoments, complete.vector());
            } else {
                factorise(n, incomplete, grams);
                drawSample(n, incomplete, scores, explained, random);
                for (int m = 0; m < grams.length; m++) {
                    explained[m] -= quadraticForm(grams[m], incomplete.vector());
                }
            }
        }
        for (int m = 0; m < completeGrams.length; m++) {
            explained[m] -= Vectors.dot(completeGrams[m], completeMoments);
        }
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

    /** Factorises I + Σₘ τₘ·Wₘ·Wₘᵀ over the sample's observed entries, and fills in each Wₘ·Wₘᵀ. */
    private double[][] factorise(int sample, NormalSampler joint, double[][] grams) {
        for (int m = 0; m < grams.length; m++) {
            grams[m] = strips.get(m).gram(sample);
        }
        for (int k = 0; k < factors; k++) {
            for (int j = 0; j <= k; j++) {
                double sum = j == k ? 1 : 0;
                for (int m = 0; m < grams.length; m++) {
                    sum += noisePrecisions[m] * grams[m][k * factors + j];
                }
                joint.precision()[k][j] = sum;
            }
        }
        joint.factorise();
        return grams;
    }

    private void drawSample(
            int sample, NormalSampler joint, FactorTable scores, double[] explained, RandomStream random) {
        double[] vector = joint.vector();
        Arrays.fill(vector, 0);
        for (int m = 0; m < explained.length; m++) {
            Strip strip = strips.get(m);
            for (int k = 0; k < factors; k++) {
                vector[k] += noisePrecisions[m] * strip.product(sample, k);
            }
        }
        joint.draw(random);
        for (int m = 0; m < explained.length; m++) {
            Strip strip = strips.get(m);
            double sum = 0;
            for (int k = 0; k < factors; k++) {
                sum += vector[k] * strip.product(sample, k);
            }
            explained[m] += 2 * sum;
        }
        for (int k = 0; k < factors; k++) {
            scores.set(sample, k, vector[k]);
        }
    }

    private static void addOuterProduct(double[] moments, double[] vector) {
        for (int k = 0; k < vector.length; k++) {
            for (int j = 0; j < vector.length; j++) {
                moments[k * vector.length + j] += vector[k] * vector[j];
            }
        }
    }

    private static double quadraticForm(double[] matrix, double[] vector) {
        double sum = 0;
        for (int k = 0; k < vector.length; k++) {
            double row = 0;
            for (int j = 0; j < vector.length; j++) {
                row += matrix[k * vector.length + j] * vector[j];
            }
            sum += vector[k] * row;
        }
        return sum;
    }
}
