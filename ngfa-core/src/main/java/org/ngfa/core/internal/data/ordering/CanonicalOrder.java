package org.ngfa.core.internal.data.ordering;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.View;

/** A data set with its views, features and samples sorted by name, and the way back to the order given. */
public final class CanonicalOrder {
    private static final Comparator<String> BY_NAME = new NaturalOrder();

    private final Dataset given;
    private final Dataset sorted;
    private final Map<String, Sorting> sortings = new HashMap<>();

    /** One view sorted, with the place there of each of the given rows and columns. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never shared.
    private record Sorting(View view, int[] rows, int[] columns) {}

    /** Sorts the data, or if not {@code sort} leaves them as they are. Dense views share their rows. */
    public CanonicalOrder(Dataset given, boolean sort) {
        this.given = given;
        given.views().forEach(view -> sortings.put(view.name(), sorting(view, sort)));
        this.sorted = given.withViews(given.views().stream()
                .map(view -> sortingOf(view).view())
                .sorted((a, b) -> sort ? BY_NAME.compare(a.name(), b.name()) : 0)
                .toList());
    }

    /** The data in the canonical order. */
    public Dataset sorted() {
        return sorted;
    }

    /** Data of the shape of {@link #sorted}, in the order given. */
    public Dataset restore(Dataset changed) {
        Map<String, View> byName = new HashMap<>();
        changed.views().forEach(view -> byName.put(view.name(), view));
        return given.withViews(given.views().stream()
                .map(view -> {
                    Sorting sorting = sortingOf(view);
                    View now = Objects.requireNonNull(byName.get(view.name()));
                    return isSame(now, sorting.view()) ? view : select(now, sorting.rows(), sorting.columns());
                })
                .toList());
    }

    /** A model of the sorted data in the order given, with all samples. One that it did not see has the prior's scores. */
    public FittedModel restore(FittedModel model) {
        return restore(model, given.samples());
    }

    /** A model of some of the sorted samples in the order given, with those samples alone. */
    public FittedModel restoreSubset(FittedModel model) {
        Set<String> seen = Set.copyOf(model.samples());
        return restore(model, given.samples().stream().filter(seen::contains).toList());
    }

    private FittedModel restore(FittedModel model, List<String> samples) {
        FittedModel restored = Rearrangement.views(
                Rearrangement.samples(model, samples),
                given.views().stream().map(View::name).toList());
        for (View view : given.views()) {
            int[] columns = sortingOf(view).columns();
            if (!isIdentity(columns)) {
                restored = Rearrangement.features(
                        restored, view.name(), view.features(), columns, Series.generate(columns.length, d -> 1));
            }
        }
        return restored;
    }

    private Sorting sortingOf(View view) {
        return Objects.requireNonNull(sortings.get(view.name()));
    }

    /** Features of the same name are told apart by their values. */
    private static Sorting sorting(View view, boolean sort) {
        int[] rows = order(view.samples().size(), sort, Comparator.comparing(view.samples()::get, BY_NAME));
        Comparator<Integer> byName = Comparator.comparing(view.features()::get, BY_NAME);
        int[] columns = order(
                view.features().size(),
                sort,
                byName.thenComparing((a, b) -> Arrays.stream(rows)
                        .map(row -> Double.compare(view.get(row, a), view.get(row, b)))
                        .filter(difference -> difference != 0)
                        .findFirst()
                        .orElse(0)));
        return new Sorting(select(view, rows, columns), inverse(rows), inverse(columns));
    }

    private static int[] order(int size, boolean sort, Comparator<Integer> comparator) {
        IntStream all = IntStream.range(0, size);
        return (sort ? all.boxed().sorted(comparator).mapToInt(Integer::intValue) : all).toArray();
    }

    private static View select(View view, int[] rows, int[] columns) {
        View ofRows = isIdentity(rows) ? view : view.selectSamples(rows);
        return isIdentity(columns) ? ofRows : ofRows.selectFeatures(columns);
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        IntStream.range(0, permutation.length).forEach(i -> inverse[permutation[i]] = i);
        return inverse;
    }

    @SuppressWarnings("ReferenceEquality") // Equality would take a pass over the data.
    private static boolean isSame(View one, View other) {
        return one == other;
    }

    private static boolean isIdentity(int[] permutation) {
        return IntStream.range(0, permutation.length).allMatch(i -> permutation[i] == i);
    }
}
