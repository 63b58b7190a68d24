package org.ngfa.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The input of a fit: one or more {@linkplain View views}, joined by the names of their samples, and any metadata of
 * those samples. A sample may be absent from any of the views. Immutable.
 */
public final class Dataset {
    private final List<View> views;
    private final List<String> samples;
    private final int[][] rows;

    private final Annotations annotations;

    private Dataset(List<View> views, Annotations annotations) {
        this(views, List.of(), annotations);
    }

    /** Only a prediction from annotations alone has samples that are in no view. */
    Dataset(List<View> views, List<String> further, Annotations annotations) {
        this.annotations = annotations;
        this.views = List.copyOf(views);
        Map<String, Integer> positions = new LinkedHashMap<>();
        views.forEach(view -> view.samples().forEach(sample -> positions.putIfAbsent(sample, positions.size())));
        further.forEach(sample -> positions.putIfAbsent(sample, positions.size()));
        this.samples = List.copyOf(positions.keySet());
        this.rows = views.stream().map(view -> rowsOf(view, positions)).toArray(int[][]::new);
    }

    /** Joins views with different names. Samples are ordered as they first appear. */
    public static Dataset of(List<View> views) {
        if (views.isEmpty()) {
            throw new InputException("Give at least one view.");
        }
        Set<String> names = new HashSet<>();
        for (View view : views) {
            if (!names.add(view.name())) {
                throw new InputException("Two views are named '" + view.name() + "'. Give each a name of its own.");
            }
        }
        return new Dataset(views, Annotations.NONE);
    }

    /** As {@link #of(List)}. */
    public static Dataset of(View... views) {
        return of(List.of(views));
    }

    /** These views, with what is known of their samples. */
    public Dataset withAnnotations(Annotations known) {
        return new Dataset(views, known);
    }

    /** Other views, with these annotations. */
    public Dataset withViews(List<View> others) {
        return of(others).withAnnotations(annotations);
    }

    /** The named samples alone, in the order that each view has them. A view that has none of them is left out. */
    public Dataset selectSamples(Collection<String> names) {
        Set<String> wanted = new HashSet<>(names);
        List<View> selected = new ArrayList<>();
        for (View view : views) {
            int[] kept = IntStream.range(0, view.samples().size())
                    .filter(row -> wanted.contains(view.samples().get(row)))
                    .toArray();
            if (kept.length > 0) {
                selected.add(view.selectSamples(kept));
            }
        }
        return withViews(selected);
    }

    /** What is known of the samples. */
    public Annotations annotations() {
        return annotations;
    }

    /** The views, in the order given. */
    public List<View> views() {
        return views;
    }

    /** Every sample that is in at least one view. */
    public List<String> samples() {
        return samples;
    }

    /** The row of view {@code view} that holds sample {@code sample} of {@link #samples()}, or -1 if it is absent. */
    public int rowOf(int view, int sample) {
        return rows[view][sample];
    }

    /** One entry, with the sample counted as in {@link #samples()}; NaN if it is missing or the sample is absent. */
    public double get(int view, int sample, int feature) {
        int row = rows[view][sample];
        return row < 0 ? Double.NaN : views.get(view).get(row, feature);
    }

    private static int[] rowsOf(View view, Map<String, Integer> positions) {
        int[] rows = new int[positions.size()];
        Arrays.fill(rows, -1);
        for (int row = 0; row < view.samples().size(); row++) {
            rows[Objects.requireNonNull(positions.get(view.samples().get(row)))] = row;
        }
        return rows;
    }
}
