package org.ngfa.core.internal.model.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/**
 * A factor that has taken on a set in one view, and where the data overruled the set. A feature is in the factor if its
 * loading is more than two standard deviations from 0. Inclusion would not tell, since the set alone can make it likely.
 * Features are listed by the size of their scaled loading.
 *
 * @param factor counted from 0
 * @param view the view's name
 * @param set the set's name
 * @param kept the members that are in the factor
 * @param added the features in the factor that are no members
 * @param dropped the members that are in the view, but not in the factor
 */
public record InformedFactor(
        int factor, String view, String set, List<String> kept, List<String> added, List<String> dropped) {
    /** All of a model's, by factor. */
    public static List<InformedFactor> of(FittedModel model) {
        List<InformedFactor> informed = new ArrayList<>();
        for (int k = 0; k < model.factors(); k++) {
            for (FittedView view : model.views()) {
                Attributes stored = model.attributes()
                        .child(PartDescriptions.LOADING_PRIORS)
                        .child(view.name());
                if (stored.has("sets")) {
                    String set = stored.child(IndexedAttributes.BY_FACTOR)
                            .list("set")
                            .get(k);
                    String members = stored.child("sets")
                            .child(IndexedAttributes.BY_FACTOR)
                            .list("members")
                            .get(k);
                    if (!set.isEmpty()) {
                        informed.add(of(k, view, set, Set.copyOf(List.of(members.split("\t", -1)))));
                    }
                }
            }
        }
        return informed;
    }

    private static InformedFactor of(int factor, FittedView view, String set, Set<String> members) {
        Estimate loadings = view.loadings();
        InformedFactor lists =
                new InformedFactor(factor, view.name(), set, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        IntStream.range(0, view.features().size())
                .filter(d -> view.scales().get(d) != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(d -> -Math.abs(
                        view.loadings().mean().get(d, factor) / view.scales().get(d))))
                .forEachOrdered(d -> {
                    String feature = view.features().get(d);
                    if (Math.abs(loadings.mean().get(d, factor))
                            > 2 * Math.sqrt(loadings.variance().get(d, factor))) {
                        (members.contains(feature) ? lists.kept : lists.added).add(feature);
                    } else if (members.contains(feature)) {
                        lists.dropped.add(feature);
                    }
                });
        return lists;
    }
}
