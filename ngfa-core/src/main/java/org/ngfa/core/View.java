package org.ngfa.core;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.structure.Access2D;

/**
 * One table: samples in rows, features in columns, NaN where a cell is missing. Sample names are unique; a feature
 * name may repeat. Immutable.
 */
public final class View {
    private final String name;
    private final List<String> samples;
    private final List<String> features;
    private final double[][] rows;

    private View(String name, List<String> samples, List<String> features, double[][] rows) {
        this.name = name;
        this.samples = List.copyOf(samples);
        this.features = List.copyOf(features);
        this.rows = rows;
    }

    /** A view with a copy of these rows. */
    public static View of(String name, List<String> samples, List<String> features, double[][] rows) {
        return wrap(
                name,
                samples,
                features,
                Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    /** A view with a copy of these rows, named {@code sample1}… and {@code feature1}…, so views match by position. */
    public static View of(String name, double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        return of(name, numbered("sample", rows.length), numbered("feature", width), rows);
    }

    /** As {@link #of(String, double[][])}, from an ojAlgo matrix. */
    public static View of(String name, Access2D<?> matrix) {
        return of(name, matrix.toRawCopy2D());
    }

    /** A view that keeps these arrays instead of copying them, to save memory. Do not change them afterwards. */
    public static View wrap(String name, List<String> samples, List<String> features, double[][] rows) {
        View view = new View(name, samples, features, rows);
        view.checkNames();
        for (int sample = 0; sample < rows.length; sample++) {
            if (sample == 0 || rows[sample] != rows[sample - 1]) {
                view.checkRow(sample);
            }
        }
        return view;
    }

    /** The view's name, unique within a data set. */
    public String name() {
        return name;
    }

    /** The names of the rows. */
    public List<String> samples() {
        return samples;
    }

    /** The names of the columns. */
    public List<String> features() {
        return features;
    }

    /** One cell, counted from 0; NaN if it is missing. */
    public double get(int sample, int feature) {
        return rows[sample][feature];
    }

    /** A copy of one sample's values. */
    public double[] row(int sample) {
        return rows[sample].clone();
    }

    /** Copies {@code length} of a sample's values, from {@code firstFeature} on, into {@code target}. */
    public void copyRow(int sample, int firstFeature, double[] target, int offset, int length) {
        System.arraycopy(rows[sample], firstFeature, target, offset, length);
    }

    /** The same table under another name. */
    public View renamed(String newName) {
        View view = new View(newName, samples, features, rows);
        view.checkNames();
        return view;
    }

    /** The view of these rows only, in this order. */
    public View selectSamples(int... indices) {
        View view = new View(
                name,
                Arrays.stream(indices).mapToObj(samples::get).toList(),
                features,
                Arrays.stream(indices).mapToObj(index -> rows[index]).toArray(double[][]::new));
        view.checkNames();
        return view;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof View view
                && name.equals(view.name)
                && samples.equals(view.samples)
                && features.equals(view.features)
                && Arrays.deepEquals(rows, view.rows);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, samples, features);
    }

    @Override
    public String toString() {
        return "View '" + name + "' of " + samples.size() + " samples x " + features.size() + " features";
    }

    private static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }

    private void checkNames() {
        if (name.isBlank()) {
            throw new InputException("A view needs a name.");
        }
        if (samples.isEmpty() || features.isEmpty()) {
            throw refusal("has no " + (samples.isEmpty() ? "samples" : "features"));
        }
        if (samples.size() != rows.length) {
            throw refusal("has " + rows.length + " rows but " + samples.size() + " sample names");
        }
        Set<String> seen = new HashSet<>();
        for (String sample : samples) {
            if (!seen.add(sample)) {
                throw refusal("has sample '" + sample + "' twice");
            }
        }
    }

    private void checkRow(int sample) {
        double[] row = rows[sample];
        if (row.length != features.size()) {
            throw refusal("has " + features.size() + " features but " + row.length + " values for sample '"
                    + samples.get(sample) + "'");
        }
        for (int feature = 0; feature < row.length; feature++) {
            if (Double.isInfinite(row[feature])) {
                throw refusal("has an infinite value at sample '" + samples.get(sample) + "', feature '"
                        + features.get(feature) + "'");
            }
        }
    }

    private InputException refusal(String cause) {
        return new InputException("View '" + name + "' " + cause + ".");
    }
}
