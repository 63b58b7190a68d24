package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.consensus.JoinedLoadings;
import org.ngfa.core.likelihood.EntryLikelihood;

/** The scores that one refit gives the samples that it left out, from one view at a time. */
final class SharingTrial {
    /** By view and sample, a score on each of the refit's factors. A sample that lacks the view is not in it. */
    private final Map<String, Map<String, double[]>> scores = new HashMap<>();

    private final List<String> samples;

    /** Each score is less the one that the metadata alone give. Otherwise two views that both follow time would seem related. */
    SharingTrial(FittedModel refit, Dataset data, List<String> samples, Map<String, EntryLikelihood> likelihoods) {
        this.samples = samples;
        AlignedData aligned = new AlignedData(refit, data);
        for (int m = 0; m < refit.views().size(); m++) {
            int index = m;
            FittedView view = refit.views().get(m);
            Map<String, double[]> rows = new LinkedHashMap<>();
            samples.forEach(sample -> rows.put(sample, aligned.row(index, sample)));
            rows.values().removeIf(row -> Arrays.stream(row).allMatch(Double::isNaN));
            if (!rows.isEmpty() && refit.factors() > 0) {
                List<String> names = List.copyOf(rows.keySet());
                Function<View, Matrix> score = given -> refit.predict(data.withViews(List.of(given)), likelihoods)
                        .scores()
                        .mean();
                Matrix seen = score.apply(View.wrap(
                        view.name(), names, view.features(), rows.values().toArray(double[][]::new)));
                Matrix expected = score.apply(View.wrap(
                        view.name(),
                        names,
                        view.features().subList(0, 1),
                        Matrix.generate(names.size(), 1, (n, d) -> Double.NaN).toArray()));
                Matrix beyond =
                        Matrix.generate(names.size(), refit.factors(), (n, k) -> seen.get(n, k) - expected.get(n, k));
                scores.put(
                        view.name(),
                        IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, beyond::row)));
            }
        }
    }

    /** The scores on a factor's partner here, of the samples that have both views. */
    List<RankAgreement.Pair> pairs(
            JoinedLoadings.Partner partner, String first, String second, UnaryOperator<String> unit) {
        List<RankAgreement.Pair> pairs = new ArrayList<>();
        double sign = Math.signum(partner.cosine());
        for (String sample : sign == 0 ? List.<String>of() : samples) {
            double[] ofFirst = scores.getOrDefault(first, Map.of()).get(sample);
            double[] ofSecond = scores.getOrDefault(second, Map.of()).get(sample);
            if (ofFirst != null && ofSecond != null) {
                pairs.add(new RankAgreement.Pair(
                        unit.apply(sample), sign * ofFirst[partner.factor()], sign * ofSecond[partner.factor()]));
            }
        }
        return pairs;
    }
}
