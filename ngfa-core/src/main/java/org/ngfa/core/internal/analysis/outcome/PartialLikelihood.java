package org.ngfa.core.internal.analysis.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.Vectors;

/** Cox's (1972) partial likelihood, with Efron's (1977) correction for events at the same time. */
final class PartialLikelihood implements Response {
    private final boolean[] events;

    /** The samples of each distinct time, the latest first. */
    private final List<int[]> byTime;

    /** Every sample has a time. */
    PartialLikelihood(Target target) {
        this.events = target.events();
        this.byTime = IntStream.range(0, events.length)
                .boxed()
                .collect(Collectors.groupingBy(n -> 0.0 - target.values()[n], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(samples -> samples.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /**
     * Of d events at one time, the l-th is set against those at risk less l/d of the d. The information is the sum over the events of the
     * inputs' covariance in that set, which is one weighted sum over the samples less one over the sets' means.
     */
    @Override
    public Quadratic at(double[][] inputs, double[] linear) {
        double largest = StatUtils.max(linear);
        double[] risks = Arrays.stream(linear)
                .map(eta -> Math.exp(eta - largest) + Double.MIN_NORMAL)
                .toArray();
        double[] exposures = new double[risks.length];
        double[] hazards = new double[byTime.size()];
        List<double[]> means = new ArrayList<>();
        RiskSum atRisk = new RiskSum(inputs, risks);
        double value = 0;
        for (int t = 0; t < hazards.length; t++) {
            int[] ended = Arrays.stream(byTime.get(t)).filter(n -> events[n]).toArray();
            RiskSum tied = new RiskSum(inputs, risks).add(ended);
            atRisk.add(byTime.get(t));
            double spared = 0;
            for (int l = 0; l < ended.length; l++) {
                double share = (double) l / ended.length;
                double total = atRisk.total - share * tied.total;
                value += linear[ended[l]] - largest - Math.log(total);
                hazards[t] += 1 / total;
                spared += share / total;
                means.add(IntStream.range(0, atRisk.sums.length)
                        .mapToDouble(j -> (atRisk.sums[j] - share * tied.sums[j]) / total)
                        .toArray());
            }
            for (int n : ended) {
                exposures[n] = -spared;
            }
        }
        return fromExposures(value, inputs, expected(risks, exposures, hazards), means);
    }

    /** Each sample's expected number of events: its risk times the hazard up to its time. */
    private double[] expected(double[] risks, double[] exposures, double[] hazards) {
        double[] expected = new double[risks.length];
        double cumulative = 0;
        for (int t = hazards.length - 1; t >= 0; t--) {
            cumulative += hazards[t];
            for (int n : byTime.get(t)) {
                expected[n] = risks[n] * (exposures[n] + cumulative);
            }
        }
        return expected;
    }

    private Quadratic fromExposures(double value, double[][] inputs, double[] expected, List<double[]> means) {
        double[] residuals = new double[expected.length];
        Arrays.setAll(residuals, n -> (events[n] ? 1 : 0) - expected[n]);
        Quadratic quadratic = Response.quadratic(value, inputs, residuals, expected);
        if (!means.isEmpty()) {
            RowMatrices.add(
                    quadratic.information(),
                    -1,
                    Response.gram(means.toArray(double[][]::new), Vectors.filled(means.size(), 1)));
        }
        return quadratic;
    }

    /** The sum of some samples' risks, and of their inputs weighted by them. */
    private static final class RiskSum {
        private final double[][] inputs;
        private final double[] risks;
        private final double[] sums;
        private double total;

        RiskSum(double[][] inputs, double[] risks) {
            this.inputs = inputs;
            this.risks = risks;
            this.sums = new double[inputs[0].length];
        }

        RiskSum add(int[] samples) {
            for (int n : samples) {
                total += risks[n];
                Vectors.add(sums, risks[n], inputs[n]);
            }
            return this;
        }
    }
}
