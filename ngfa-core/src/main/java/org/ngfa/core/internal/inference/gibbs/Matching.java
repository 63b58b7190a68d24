package org.ngfa.core.internal.inference.gibbs;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.core.numerics.Vectors;

/** Pairs factors with reference factors, one to one, by an optimal assignment. */
final class Matching {
    /**
     * The partner of one reference factor.
     *
     * @param index its place among the factors
     * @param sign what its scores and loadings are to be multiplied by
     * @param similarity the cosine between the two products scores × loadings, which neither sign nor scale can change
     */
    record Partner(int index, double sign, double similarity) {}

    private Matching() {}

    /** The partners by their reference's place. Those left over in the longer list have none. */
    static Map<Integer, Partner> of(List<FactorDraw> references, List<FactorDraw> factors) {
        double[] norms = references.stream().mapToDouble(FactorDraw::norm).toArray();
        Partner[][] candidates = new Partner[norms.length][factors.size()];
        double[][] similarities = new double[norms.length][factors.size()];
        for (int k = 0; k < factors.size(); k++) {
            FactorDraw factor = factors.get(k);
            double norm = factor.norm();
            int[] support = Vectors.where(factor.loadings().length, d -> factor.loadings()[d] != 0);
            for (int r = 0; r < norms.length; r++) {
                double ofLoadings = 0;
                double[] loadings = references.get(r).loadings();
                for (int d : support) {
                    ofLoadings += factor.loadings()[d] * loadings[d];
                }
                double ofScores = ofLoadings == 0
                        ? 0
                        : Vectors.dot(factor.scores(), references.get(r).scores());
                double similarity = ofScores == 0 ? 0 : ofScores * ofLoadings / (norm * norms[r]);
                candidates[r][k] = new Partner(k, ofLoadings < 0 ? -1 : 1, similarity);
                // Squares keep a clear pair from being broken up for two vague ones.
                similarities[r][k] = similarity * Math.abs(similarity);
            }
        }
        int[] best = FactorMatching.best(similarities);
        Map<Integer, Partner> partners = new TreeMap<>();
        for (int r = 0; r < best.length; r++) {
            if (best[r] != FactorMatching.NONE) {
                partners.put(r, candidates[r][best[r]]);
            }
        }
        return partners;
    }
}
