package org.ngfa.core.internal.gibbs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Pairs factors with reference factors, one to one, the most similar pair first. */
final class Matching {
    /**
     * The partner of one reference factor.
     *
     * @param index its place among the factors
     * @param sign what its scores and loadings are to be multiplied by
     * @param similarity the cosine between the two products scores × loadings, which neither sign nor scale can change
     */
    record Partner(int index, double sign, double similarity) {}

    private record Candidate(int reference, Partner partner) {}

    private Matching() {}

    /** The partners by their reference's place. Those left over in the longer list have none. */
    static Map<Integer, Partner> of(List<FactorDraw> references, List<FactorDraw> factors) {
        double[] norms = references.stream().mapToDouble(FactorDraw::norm).toArray();
        List<Candidate> candidates = new ArrayList<>();
        for (int k = 0; k < factors.size(); k++) {
            FactorDraw factor = factors.get(k);
            double norm = factor.norm();
            int[] support = IntStream.range(0, factor.loadings().length)
                    .filter(d -> factor.loadings()[d] != 0)
                    .toArray();
            for (int r = 0; r < norms.length; r++) {
                double ofLoadings = 0;
                double[] loadings = references.get(r).loadings();
                for (int d : support) {
                    ofLoadings += factor.loadings()[d] * loadings[d];
                }
                double ofScores = ofLoadings == 0
                        ? 0
                        : FactorDraw.dot(factor.scores(), references.get(r).scores());
                double similarity = ofScores == 0 ? 0 : ofScores * ofLoadings / (norm * norms[r]);
                candidates.add(new Candidate(r, new Partner(k, ofLoadings < 0 ? -1 : 1, similarity)));
            }
        }
        return greedily(candidates);
    }

    private static Map<Integer, Partner> greedily(List<Candidate> candidates) {
        candidates.sort(
                Comparator.comparingDouble(candidate -> -candidate.partner().similarity()));
        Map<Integer, Partner> partners = new TreeMap<>();
        BitSet taken = new BitSet();
        for (Candidate candidate : candidates) {
            if (!taken.get(candidate.partner().index()) && !partners.containsKey(candidate.reference())) {
                partners.put(candidate.reference(), candidate.partner());
                taken.set(candidate.partner().index());
            }
        }
        return partners;
    }
}
