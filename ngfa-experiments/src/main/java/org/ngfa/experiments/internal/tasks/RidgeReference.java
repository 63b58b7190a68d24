package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.experiments.internal.data.Preprocessing;
import org.ngfa.experiments.internal.data.ViewMoments;

/** Predicts one view by ridge regression on the standardised features of the others, with missing entries at the mean. */
final class RidgeReference {
    private static final int FEWEST_GROUPS = 3;

    private RidgeReference() {}

    /** A row for each sample of {@code given}. Samples of one group are left out together in choosing the penalty. */
    static Matrix predict(Dataset training, String target, Dataset given, UnaryOperator<String> groupOf) {
        Dataset known =
                Samples.views(training, given.views().stream().map(View::name).toList());
        View outputs = Preprocessing.filled(Samples.views(training, List.of(target)))
                .views()
                .get(0);
        List<String> samples = outputs.samples();
        Ridge ridge = new Ridge(standardised(known, samples, known), Samples.rows(outputs, samples));
        return ridge.predict(standardised(given, given.samples(), known), ridge.bestPenalty(groups(samples, groupOf)));
    }

    private static Collection<List<Integer>> groups(List<String> samples, UnaryOperator<String> groupOf) {
        Map<String, List<Integer>> groups = IntStream.range(0, samples.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        n -> groupOf.apply(samples.get(n)), LinkedHashMap::new, Collectors.toList()));
        return groups.size() >= FEWEST_GROUPS
                ? groups.values()
                : IntStream.range(0, samples.size()).mapToObj(List::of).toList();
    }

    /** The views side by side, with the means and spreads of {@code training}. */
    static Matrix standardised(Dataset data, List<String> samples, Dataset training) {
        List<double[]> columns = new ArrayList<>();
        for (int m = 0; m < data.views().size(); m++) {
            double[] means = ViewMoments.means(training.views().get(m));
            double[] spreads = ViewMoments.spreads(training.views().get(m));
            Matrix rows = Samples.rows(data.views().get(m), samples);
            IntStream.range(0, means.length)
                    .mapToObj(d -> Arrays.stream(rows.column(d))
                            .map(x -> Double.isNaN(x) || spreads[d] == 0 ? 0 : (x - means[d]) / spreads[d])
                            .toArray())
                    .forEach(columns::add);
        }
        return Matrix.generate(samples.size(), columns.size(), (n, d) -> columns.get(d)[n]);
    }
}
