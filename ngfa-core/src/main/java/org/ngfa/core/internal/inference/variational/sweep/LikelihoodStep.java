package org.ngfa.core.internal.inference.variational.sweep;

import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.model.Block;

/**
 * One view's likelihood during one sweep. It says how each pass weighs the values, and learns its own parameters after
 * each. The methods are called in their order here, and the two that take a strip by several threads.
 */
interface LikelihoodStep {
    static LikelihoodStep of(ModelOnData model, int view, VariationalState before, int caution) {
        return model.isGaussian(view)
                ? new NoiseStep(
                        model.gaussian(view),
                        model.data().views().get(view),
                        before.noise().get(view))
                : new EntryStep(model, view, before, caution);
    }

    Operand forFeatures(Scores scores, ViewLoadings loadings);

    /** What a feature's sums are multiplied by. */
    double featurePrecision(int feature);

    /** What a feature's curvatures are multiplied by besides, 1 or more, to damp its update. */
    default double damping(Strip strip, int feature) {
        return 1;
    }

    /** Takes note of a feature, with its expected squared error after its update and the weight of its values. */
    void observeFeature(Strip strip, int feature, double error, double weight);

    void learnFromFeatures();

    Operand forSamples(Scores scores, ViewLoadings loadings);

    double samplePrecision(int sample);

    void observeSample(Strip strip, int sample, double error);

    /** Returns the view's expected log likelihood, less the divergence of the likelihood's parameters. */
    double learnFromSamples(ScoreStep.Result scored, ViewLoadings loadings);

    /** For each column of a pass's operand, how far its coefficient may move at once, inverted; 0 for any distance. */
    double[] reaches(Operand operand);

    Precisions precisions();

    /**
     * The curvature that a coefficient is updated with, which is {@code precision} unless that would change some η by
     * too much for the expansion to hold. A larger curvature shortens the step, and the result is still a valid q.
     *
     */
    static double trusted(double precision, double gradient, double reach) {
        double needed = Math.abs(gradient) * reach;
        return needed > precision ? needed : precision;
    }

    /** The posterior of a block's coefficients under N(0, 1/precision). */
    static void underGaussianPrior(double precision, Block block) {
        for (int i = 0; i < block.size(); i++) {
            block.variances()[i] = 1 / (precision + block.precisions()[i]);
            block.means()[i] = block.variances()[i] * block.shifts()[i];
        }
    }
}
