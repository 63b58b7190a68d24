package org.ngfa.io.export;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Series;

/**
 * One of the groups by which MOFA stores all that concerns samples.
 *
 * @param samples their places in the model
 * @param explained for each view, the fraction of the group's variance that each factor explains
 * @param total for each view, the fraction that all factors explain
 */
record MofaGroup(String name, List<Integer> samples, List<Series> explained, Series total) {
    static List<MofaGroup> of(FittedModel model) {
        List<FittedView> views = model.views();
        return List.of(new MofaGroup(
                "group1",
                IntStream.range(0, model.samples().size()).boxed().toList(),
                views.stream().map(FittedView::varianceExplained).toList(),
                Series.generate(views.size(), view -> views.get(view).totalVarianceExplained())));
    }

    /** The group's part of a list with an item for each of the model's samples. */
    List<String> pick(List<String> all) {
        return samples.stream().map(all::get).toList();
    }
}
