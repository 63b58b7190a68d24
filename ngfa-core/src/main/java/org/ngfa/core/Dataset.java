package org.ngfa.core;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Views joined by sample name. A sample may lack any of the views. Immutable. */
public final class Dataset {
    private final List<View> views;
    private final List<String> samples;
    private final int[][] rows;

    private Dataset(List<View> views) {
        this.views = List.copyOf(views);
        Map<String, Integer> positions = new LinkedHashMap<>();
        views.forEach(view -> view.samples().forEach(sample -> positions.putIfAbsent(sample, positions.size())));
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
        return new Dataset(views);
    }

    /** As {@link #of(List)}. */
    public static Dataset of(View... views) {
        return of(List.of(views));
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

    /** One cell, with the sample counted as in {@link #samples()}; NaN if it is missing or the sample is absent. */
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
