package org.ngfa.io.export;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.design.SampleGroups;

/**
 * One of the groups by which MOFA stores all that concerns samples.
 *
 * @param samples their places in the model
 * @param explained for each view, the fraction of the group's variance that each factor explains
 * @param total for each view, the fraction that all factors explain
 */
record MofaGroup(String name, List<Integer> samples, List<Series> explained, Series total) {
    /** The model's groups, and one more for samples that were set aside and have none. */
    static List<MofaGroup> of(FittedModel model) {
        return SampleGroups.of(model).map(groups -> of(model, groups)).orElseGet(() -> List.of(whole(model)));
    }

    private static List<MofaGroup> of(FittedModel model, SampleGroups groups) {
        List<Matrix> shares =
                model.views().stream().map(view -> groups.shares(view.name())).toList();
        List<String> labels = groups.labels();
        Map<String, List<Integer>> members =
                IntStream.range(0, labels.size()).boxed().collect(Collectors.groupingBy(labels::get));
        int factors = model.factors();
        return Stream.concat(groups.levels().stream(), Stream.of(""))
                .distinct()
                .filter(members::containsKey)
                .map(name -> {
                    int level = groups.levels().indexOf(name);
                    List<double[]> rows = shares.stream()
                            .map(view -> level < 0 ? new double[factors + 1] : view.row(level))
                            .toList();
                    return new MofaGroup(
                            name.isEmpty() ? "ungrouped" : name,
                            members.getOrDefault(name, List.of()),
                            rows.stream()
                                    .map(row -> Series.generate(factors, k -> row[k]))
                                    .toList(),
                            Series.generate(rows.size(), view -> rows.get(view)[factors]));
                })
                .toList();
    }

    private static MofaGroup whole(FittedModel model) {
        List<FittedView> views = model.views();
        return new MofaGroup(
                "group1",
                IntStream.range(0, model.samples().size()).boxed().toList(),
                views.stream().map(FittedView::varianceExplained).toList(),
                Series.generate(views.size(), view -> views.get(view).totalVarianceExplained()));
    }

    /** The group's part of a list with an item for each of the model's samples. */
    List<String> pick(List<String> all) {
        return samples.stream().map(all::get).toList();
    }
}
