package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;

/** Picks samples and views by name. */
final class Samples {
    private Samples() {}

    /** The named views that the data has, in the order of the names. */
    static Dataset views(Dataset data, List<String> names) {
        return data.withViews(names.stream()
                .flatMap(
                        name -> data.views().stream().filter(view -> view.name().equals(name)))
                .toList());
    }

    static View view(Dataset data, String name) {
        return views(data, List.of(name)).views().get(0);
    }

    /** These samples in this order in every view, with missing entries where a view lacks one. */
    static Dataset select(Dataset data, List<String> samples) {
        return data.withViews(data.views().stream()
                .map(view -> View.wrap(
                        view.name(),
                        samples,
                        view.features(),
                        rows(view, samples).toArray()))
                .toList());
    }

    /** A row for each sample; NaN where the view lacks it. */
    static Matrix rows(View view, List<String> samples) {
        int[] rows = NameMatch.places(samples, view.samples());
        return Matrix.generate(
                rows.length, view.features().size(), (n, d) -> rows[n] < 0 ? Double.NaN : view.get(rows[n], d));
    }

    static Matrix rows(Matrix matrix, List<Integer> rows) {
        return Matrix.generate(rows.size(), matrix.columns(), (i, k) -> matrix.get(rows.get(i), k));
    }

    /** The samples that have at least one observed entry in a view. */
    static List<String> observed(View view) {
        return IntStream.range(0, view.samples().size())
                .filter(n -> Arrays.stream(view.row(n)).anyMatch(value -> !Double.isNaN(value)))
                .mapToObj(view.samples()::get)
                .toList();
    }

    /** Deals whole groups of samples into at most so many folds: in turn, or shuffled first if some fold gets several. */
    static List<List<String>> dealt(
            List<String> samples, UnaryOperator<String> groupOf, int folds, Optional<Random> shuffle) {
        List<List<String>> groups = new ArrayList<>(samples.stream()
                .collect(Collectors.groupingBy(groupOf, LinkedHashMap::new, Collectors.toList()))
                .values());
        if (folds < groups.size()) {
            shuffle.ifPresent(random -> Collections.shuffle(groups, random));
        }
        return IntStream.range(0, Math.min(folds, groups.size()))
                .mapToObj(fold -> IntStream.iterate(fold, i -> i < groups.size(), i -> i + folds)
                        .boxed()
                        .flatMap(i -> groups.get(i).stream())
                        .toList())
                .toList();
    }
}
