package org.ngfa.core.internal.model.standard;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.internal.numerics.algebra.Quadrature;

/** log p(Z) under the hierarchical beta process, with α and β integrated numerically. For one or two views. */
public final class ExactInclusion {
    private ExactInclusion() {}

    /** {@code ones} holds a row of counts for each view, and {@code features} the size of each. */
    public static double logProbability(HierarchicalBeta prior, int[][] ones, int[] features) {
        int factors = ones[0].length;
        List<Quadrature.Node> alphas = Quadrature.logOfGamma(prior.shape(), prior.rate(), 80);
        List<Quadrature.Node> betas = Quadrature.logitOfBeta(
                prior.kappa() / factors, prior.kappa() * Math.max(factors - 1, 0.5) / factors, 100);
        double[][][] first = urns(alphas, betas, ones[0], features[0]);
        double[][][] second =
                ones.length > 1 ? urns(alphas, betas, ones[1], features[1]) : urns(alphas, betas, new int[factors], 0);
        double sum = 0;
        for (int i = 0; i < alphas.size(); i++) {
            for (int j = 0; j < alphas.size(); j++) {
                double product = alphas.get(i).weight() * alphas.get(j).weight();
                for (int k = 0; k < factors; k++) {
                    double overBeta = 0;
                    for (int b = 0; b < betas.size(); b++) {
                        overBeta += betas.get(b).weight() * first[i][k][b] * second[j][k][b];
                    }
                    product *= overBeta;
                }
                sum += product;
            }
        }
        return Math.log(sum);
    }

    /** The chance of one sequence of draws from Pólya's urn. */
    public static double urn(double a, double b, int ones, int features) {
        double chance = 1;
        for (int d = 0; d < features; d++) {
            chance *= (d < ones ? a + d : b + (d - ones)) / (a + b + d);
        }
        return chance;
    }

    private static double[][][] urns(
            List<Quadrature.Node> alphas, List<Quadrature.Node> betas, int[] ones, int features) {
        return alphas.stream()
                .map(alpha -> Arrays.stream(ones)
                        .mapToObj(count -> betas.stream()
                                .mapToDouble(beta -> urn(
                                        Math.exp(alpha.at() + Quadrature.logSigmoid(beta.at())),
                                        Math.exp(alpha.at() + Quadrature.logSigmoid(-beta.at())),
                                        count,
                                        features))
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}
