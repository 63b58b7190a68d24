package org.ngfa.core.internal.inference.gibbs.move;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.numerics.Draws;

/**
 * Draws the parameter θ of each feature under an entry likelihood, and measures those views' log likelihood. The
 * t = log θ of a view are N(c, 1/λ), with λ ~ Gamma(1, ½) and c ~ N(0, 25/λ). That pair is drawn from its conditional, and
 * then each t takes a Metropolis step of a random length, as some features tell far more than others.
 */
record ParameterMove(ModelOnData model) implements GibbsMove {
    static final double SHAPE = 1;
    static final double RATE = 0.5;

    /** What the prior of the centre is worth in features. */
    static final double CENTRE_WEIGHT = 0.04;

    private static final double SHORTEST_STEP = 0.05;
    private static final double LONGEST_STEP = 2;

    /** Where a negative binomial cannot be told from a Poisson, and its logarithms begin to lose digits. */
    static final double LARGEST_LOG = 20;

    @Override
    public void apply(ChainState state, RandomGenerator random) {
        for (int m = 0; m < state.views.size(); m++) {
            if (!model.isGaussian(m)) {
                ViewWeights passes = new ViewWeights(model, state, m);
                double[] parameters = state.views.get(m).byFeature;
                double[] fits = passes.logLikelihoods(parameters);
                if (!model.entries(m).likelihood().startParameters().isEmpty()) {
                    draw(passes, parameters, fits, random);
                }
                state.logLikelihood += Arrays.stream(fits).sum();
            }
        }
    }

    /** Changes the parameters and their log likelihoods in place. */
    private static void draw(ViewWeights passes, double[] parameters, double[] fits, RandomGenerator random) {
        double[] logs = Arrays.stream(parameters).map(Math::log).toArray();
        double sum = Arrays.stream(logs).sum();
        double weight = CENTRE_WEIGHT + logs.length;
        double precision =
                Draws.gamma(random, SHAPE + logs.length / 2.0, RATE + (StatUtils.sumSq(logs) - sum * sum / weight) / 2);
        double centre = Draws.gaussian(random, precision * weight, precision * sum);
        double[] proposed = Arrays.stream(logs)
                .map(t -> t
                        + SHORTEST_STEP
                                * Math.pow(LONGEST_STEP / SHORTEST_STEP, random.nextDouble())
                                * random.nextGaussian())
                .toArray();
        double[] newFits =
                passes.logLikelihoods(Arrays.stream(proposed).map(Math::exp).toArray());
        for (int d = 0; d < logs.length; d++) {
            double gain = newFits[d]
                    - fits[d]
                    + precision * (Math.pow(logs[d] - centre, 2) - Math.pow(proposed[d] - centre, 2)) / 2;
            if (gain > -random.nextExponential() && Math.abs(proposed[d]) < LARGEST_LOG) {
                parameters[d] = Math.exp(proposed[d]);
                fits[d] = newFits[d];
            }
        }
    }
}
