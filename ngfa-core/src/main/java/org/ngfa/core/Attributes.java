package org.ngfa.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tree of named numbers, matrices and texts. A {@link FittedModel} uses one to hold whatever the fit learned besides
 * scores and loadings, and a model file keeps it bit for bit. Immutable.
 *
 * @param matrices numbers by name; a series is a matrix of one row, and a number a series of one
 * @param texts lists of text by name
 * @param children further attributes by name
 */
public record Attributes(
        Map<String, Matrix> matrices, Map<String, List<String>> texts, Map<String, Attributes> children) {
    /** No attributes. */
    public static final Attributes NONE = new Attributes(Map.of(), Map.of(), Map.of());

    /** Copies the maps, and keeps their order. */
    public Attributes {
        matrices = Collections.unmodifiableMap(new LinkedHashMap<>(matrices));
        Map<String, List<String>> lists = new LinkedHashMap<>();
        texts.forEach((name, list) -> lists.put(name, List.copyOf(list)));
        texts = Collections.unmodifiableMap(lists);
        children = Collections.unmodifiableMap(new LinkedHashMap<>(children));
    }

    /**
     * Returns a copy with this matrix added. As in the other {@code with} methods, it replaces one of the same name.
     */
    public Attributes with(String name, Matrix matrix) {
        return new Attributes(put(matrices, name, matrix), texts, children);
    }

    /** Returns a copy with this series added. */
    public Attributes with(String name, Series series) {
        return with(name, Matrix.generate(1, series.size(), (row, column) -> series.get(column)));
    }

    /** Returns a copy with this number added. */
    public Attributes with(String name, double number) {
        return with(name, Series.of(number));
    }

    /** Returns a copy with this list of texts added. */
    public Attributes with(String name, List<String> list) {
        return new Attributes(matrices, put(texts, name, list), children);
    }

    /** Returns a copy with this text added. */
    public Attributes with(String name, String text) {
        return with(name, List.of(text));
    }

    /** Returns a copy with this subtree added. */
    public Attributes with(String name, Attributes child) {
        return new Attributes(matrices, texts, put(children, name, child));
    }

    /** Whether there is anything of this name. */
    public boolean has(String name) {
        return matrices.containsKey(name) || texts.containsKey(name) || children.containsKey(name);
    }

    /**
     * Returns the matrix of this name. Every getter but {@link #child} throws an {@link InputException} if there is
     * none.
     */
    public Matrix matrix(String name) {
        return present(matrices.get(name), name);
    }

    /** Returns the series of this name. */
    public Series series(String name) {
        Matrix matrix = matrix(name);
        return Series.of(present(matrix.rows() == 1 ? matrix : null, name).row(0));
    }

    /** Returns the number of this name. */
    public double number(String name) {
        Series series = series(name);
        return present(series.size() == 1 ? series : null, name).get(0);
    }

    /** Returns the list of texts of this name. */
    public List<String> list(String name) {
        return present(texts.get(name), name);
    }

    /** Returns the text of this name. */
    public String text(String name) {
        List<String> list = list(name);
        return present(list.size() == 1 ? list : null, name).get(0);
    }

    /** Returns the subtree of this name, or {@link #NONE} if there is none. */
    public Attributes child(String name) {
        return children.getOrDefault(name, NONE);
    }

    private static <T> T present(@Nullable T value, String name) {
        if (value == null) {
            throw new InputException("The model's attribute '" + name + "' is missing or has the wrong shape.");
        }
        return value;
    }

    private static <T> Map<String, T> put(Map<String, T> map, String name, T value) {
        Map<String, T> changed = new LinkedHashMap<>(map);
        changed.put(name, value);
        return changed;
    }
}
