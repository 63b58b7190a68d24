package org.ngfa.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Named numbers, matrices, texts and further attributes: what a fit learns besides scores and loadings. A model file
 * keeps them bit for bit. Immutable.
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

    /** These and a matrix. As in the other {@code with} methods, it replaces one of the same name. */
    public Attributes with(String name, Matrix matrix) {
        return new Attributes(put(matrices, name, matrix), texts, children);
    }

    /** These and a series. */
    public Attributes with(String name, Series series) {
        return with(name, Matrix.generate(1, series.size(), (row, column) -> series.get(column)));
    }

    /** These and a number. */
    public Attributes with(String name, double number) {
        return with(name, Series.of(number));
    }

    /** These and a list of texts. */
    public Attributes with(String name, List<String> list) {
        return new Attributes(matrices, put(texts, name, list), children);
    }

    /** These and one text. */
    public Attributes with(String name, String text) {
        return with(name, List.of(text));
    }

    /** These and a child. */
    public Attributes with(String name, Attributes child) {
        return new Attributes(matrices, texts, put(children, name, child));
    }

    /** Whether there is anything of this name. */
    public boolean has(String name) {
        return matrices.containsKey(name) || texts.containsKey(name) || children.containsKey(name);
    }

    /** A matrix. As in the other getters but {@link #child}, an {@link InputException} if there is none. */
    public Matrix matrix(String name) {
        return present(matrices.get(name), name);
    }

    /** A series. */
    public Series series(String name) {
        Matrix matrix = matrix(name);
        return Series.of(present(matrix.rows() == 1 ? matrix : null, name).row(0));
    }

    /** A number. */
    public double number(String name) {
        Series series = series(name);
        return present(series.size() == 1 ? series : null, name).get(0);
    }

    /** A list of texts. */
    public List<String> list(String name) {
        return present(texts.get(name), name);
    }

    /** One text. */
    public String text(String name) {
        List<String> list = list(name);
        return present(list.size() == 1 ? list : null, name).get(0);
    }

    /** A child, or {@link #NONE}. */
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
