package org.ngfa.core.internal.analysis.calibration;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * How much better one refit predicts hidden entries than another of the same samples, in the samples that both left out.
 *
 * @param r2 the gain, as a share of the squared error of the features' means
 * @param standardError that of the gain, over the samples
 */
public record HeldOutGain(double r2, double standardError) {
    public static final HeldOutGain UNKNOWN = new HeldOutGain(Double.NaN, Double.NaN);

    private static final int MOST_SAMPLES = 200;

    /** The data hold the refits' samples and at least one other. If no entry can be hidden, the gain is NaN. */
    public static HeldOutGain of(
            FittedModel before, FittedModel after, Dataset data, Map<String, EntryLikelihood> likelihoods) {
        Set<String> seen = Set.copyOf(before.samples());
        List<String> leftOut = NameOrder.choose(
                data.samples().stream().filter(name -> !seen.contains(name)).toList(), MOST_SAMPLES);
        Function<FittedModel, List<LeftOutErrors>> errors =
                refit -> new RefitTrial(RefitModel.ofFactorsAlone(refit, data, likelihoods), before, data, leftOut)
                        .missingEntries(sample -> true).values().stream()
                                .flatMap(List::stream)
                                .toList();
        List<LeftOutErrors> first = errors.apply(before);
        Map<String, Double> gains = new TreeMap<>();
        first.forEach(sample -> gains.merge(sample.sample(), BlendChoice.FACTORS_ALONE.squares(sample), Double::sum));
        errors.apply(after)
                .forEach(sample ->
                        gains.merge(sample.sample(), -BlendChoice.FACTORS_ALONE.squares(sample), Double::sum));
        double total =
                first.stream().mapToDouble(LeftOutErrors::baselineSquares).sum();
        double[] each =
                gains.values().stream().mapToDouble(gain -> gain / total).toArray();
        return new HeldOutGain(
                each.length == 0 ? Double.NaN : StatUtils.sum(each), Math.sqrt(each.length * StatUtils.variance(each)));
    }
}
