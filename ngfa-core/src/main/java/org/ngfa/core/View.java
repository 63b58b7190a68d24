package org.ngfa.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.internal.data.text.Spelling;
import org.ojalgo.structure.Access2D;

/**
 * One table of measurements, with a row for each sample and a column for each feature. A missing entry is NaN. The
 * names of the samples are unique, but the name of a feature may repeat. Immutable.
 */
public final class View {
    private final String name;
    private final List<String> samples;
    private final List<String> features;
    /** One of the two is empty. */
    private final double[][] rows;

    private final SparseRow[] sparseRows;

    /** Where each feature lies in the dense rows, which a selection shares with its source; null if in order. */
    private final int @Nullable [] places;

    private View(
            String name,
            List<String> samples,
            List<String> features,
            double[][] rows,
            SparseRow[] sparseRows,
            int @Nullable [] places) {
        this.sparseRows = sparseRows;
        this.places = places;
        this.name = name;
        this.samples = List.copyOf(samples);
        this.features = List.copyOf(features);
        this.rows = rows;
        checkNames();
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
        return of(name, Spelling.numbered("sample", rows.length), Spelling.numbered("feature", width), rows);
    }

    /** As {@link #of(String, double[][])}, from an ojAlgo matrix. */
    public static View of(String name, Access2D<?> matrix) {
        return of(name, matrix.toRawCopy2D());
    }

    /** A view that keeps these arrays instead of copying them, to save memory. Do not change them afterwards. */
    public static View wrap(String name, List<String> samples, List<String> features, double[][] rows) {
        View view = new View(name, samples, features, rows, new SparseRow[0], null);
        for (int sample = 0; sample < rows.length; sample++) {
            if (sample == 0 || rows[sample] != rows[sample - 1]) {
                view.checkRow(sample);
            }
        }
        return view;
    }

    /**
     * A view that stores only the values that are not zero. It copies them.
     *
     * @param columns for each sample, the columns of its stored values, rising
     * @param values for each sample, those values; NaN for one that is missing
     */
    public static View sparse(
            String name, List<String> samples, List<String> features, int[][] columns, double[][] values) {
        if (columns.length != values.length) {
            throw new IllegalArgumentException("The columns and values differ in their number of samples.");
        }
        List<SparseRow> rows = new ArrayList<>();
        for (int n = 0; n < values.length; n++) {
            if (columns[n].length != values[n].length) {
                throw new InputException("View '" + name + "' has columns out of order or out of range for sample '"
                        + samples.get(n) + "'.");
            }
            rows.add(SparseRow.of(columns[n], values[n], values[n].length));
        }
        return sparse(name, samples, features, rows);
    }

    /** The same from a row for each sample, which it shares. */
    public static View sparse(String name, List<String> samples, List<String> features, List<SparseRow> rows) {
        SparseRow[] stored = rows.toArray(SparseRow[]::new);
        View view = new View(name, samples, features, new double[0][], stored, null);
        IntStream.range(0, stored.length).forEach(view::checkSparseRow);
        return view;
    }

    /** Whether only the values that are not zero are stored. */
    public boolean isSparse() {
        return sparseRows.length > 0;
    }

    /** A sample's values that are not zero. It costs nothing in a sparse view, and a pass over the row in another. */
    public SparseRow stored(int sample) {
        return isSparse() ? sparseRows[sample] : SparseRow.of(row(sample));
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

    /** One entry, counted from 0; NaN if it is missing. */
    public double get(int sample, int feature) {
        return isSparse()
                ? sparseRows[sample].get(Objects.checkIndex(feature, features.size()))
                : rows[sample][place(feature)];
    }

    /** A copy of one sample's values. */
    public double[] row(int sample) {
        double[] row = new double[features.size()];
        copyRow(sample, 0, row, 0, row.length);
        return row;
    }

    /** Copies {@code length} of a sample's values, from {@code firstFeature} on, into {@code target}. */
    public void copyRow(int sample, int firstFeature, double[] target, int offset, int length) {
        if (isSparse()) {
            Objects.checkFromToIndex(firstFeature, firstFeature + length, features.size());
            sparseRows[sample].copy(firstFeature, target, offset, length);
        } else if (places == null) {
            System.arraycopy(rows[sample], firstFeature, target, offset, length);
        } else {
            double[] row = rows[sample];
            for (int d = 0; d < length; d++) {
                target[offset + d] = row[places[firstFeature + d]];
            }
        }
    }

    /** The same table under another name. */
    public View renamed(String newName) {
        return new View(newName, samples, features, rows, sparseRows, places);
    }

    /** The same values under other names, which must be as many. */
    public View renamed(String newName, List<String> newSamples, List<String> newFeatures) {
        if (newFeatures.size() != features.size()) {
            throw refusal("has " + features.size() + " features but " + newFeatures.size() + " names for them");
        }
        return new View(newName, newSamples, newFeatures, rows, sparseRows, places);
    }

    /** The view of these rows only, in this order. */
    public View selectSamples(int... indices) {
        return new View(
                name,
                pick(samples, indices),
                features,
                isSparse()
                        ? rows
                        : Arrays.stream(indices).mapToObj(index -> rows[index]).toArray(double[][]::new),
                isSparse()
                        ? Arrays.stream(indices)
                                .mapToObj(index -> sparseRows[index])
                                .toArray(SparseRow[]::new)
                        : sparseRows,
                places);
    }

    /** The view of these columns only, each once, in this order. A sparse view stays sparse. */
    public View selectFeatures(int... indices) {
        int[] targets = new int[features.size()];
        Arrays.fill(targets, -1);
        for (int target = 0; target < indices.length; target++) {
            if (targets[indices[target]] >= 0) {
                throw new IllegalArgumentException("Column " + indices[target] + " is selected twice.");
            }
            targets[indices[target]] = target;
        }
        return new View(
                name,
                samples,
                pick(features, indices),
                rows,
                Arrays.stream(sparseRows).map(row -> row.moved(targets)).toArray(SparseRow[]::new),
                Arrays.stream(indices).map(this::place).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof View view
                && name.equals(view.name)
                && samples.equals(view.samples)
                && features.equals(view.features)
                && IntStream.range(0, samples.size()).allMatch(n -> Arrays.equals(row(n), view.row(n)));
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, samples, features);
    }

    @Override
    public String toString() {
        return "View '" + name + "' of " + samples.size() + " samples x " + features.size() + " features";
    }

    private static List<String> pick(List<String> names, int[] indices) {
        return Arrays.stream(indices).mapToObj(names::get).toList();
    }

    private int place(int feature) {
        return places == null ? feature : places[feature];
    }

    private void checkNames() {
        if (name.isBlank()) {
            throw new InputException("A view needs a name.");
        }
        if (samples.isEmpty() || features.isEmpty()) {
            throw refusal("has no " + (samples.isEmpty() ? "samples" : "features"));
        }
        if (samples.size() != rows.length + sparseRows.length) {
            throw refusal("has " + (rows.length + sparseRows.length) + " rows but " + samples.size() + " sample names");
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
            checkFinite(row[feature], sample, feature);
        }
    }

    private void checkSparseRow(int sample) {
        SparseRow row = sparseRows[sample];
        if (!row.isWellFormed(features.size())) {
            throw refusal("has columns out of order or out of range for sample '" + samples.get(sample) + "'");
        }
        for (int i = 0; i < row.size(); i++) {
            checkFinite(row.value(i), sample, row.column(i));
        }
    }

    private void checkFinite(double value, int sample, int feature) {
        if (Double.isInfinite(value)) {
            throw refusal("has an infinite value at sample '" + samples.get(sample) + "', feature '"
                    + features.get(feature) + "'");
        }
    }

    private InputException refusal(String cause) {
        return new InputException("View '" + name + "' " + cause + ".");
    }
}
