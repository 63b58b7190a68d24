package org.ngfa.core.internal.data.ordering;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/**
 * The attributes that go by position, which must move with what they describe. They lie, at any depth, under a child
 * with one of the names below, and have an element or a row for each factor, sample or feature. Under
 * {@link #BY_FACTOR} within one of the others, a matrix has a column for each factor.
 */
public final class IndexedAttributes {
    /** By factor. The series and lists directly under the root's child of this name are columns of factors.csv. */
    public static final String BY_FACTOR = "by-factor";

    /** By sample of the model. */
    public static final String BY_SAMPLE = "by-sample";

    /** By feature, under a child with the view's name. */
    public static final String BY_FEATURE = "by-feature";

    /** As {@link #BY_FEATURE}, for numbers in the feature's units. */
    public static final String BY_FEATURE_SCALED = "by-feature-scaled";

    private static final List<String> TAKING_ROWS = List.of(BY_SAMPLE, BY_FEATURE, BY_FEATURE_SCALED);

    private IndexedAttributes() {}

    /** The attributes of the model whose factor k was factor {@code order[k]}. */
    public static Attributes factors(Attributes root, int[] order) {
        return factors(root, order, false);
    }

    /** The attributes of the model whose sample n was sample {@code sources[n]} of {@code had}, or is new for a source below 0. */
    public static Attributes samples(Attributes root, int[] sources, int had) {
        return under(root, BY_SAMPLE, node -> moved(node, sources, matrix -> moved(matrix, sources, had)));
    }

    static Attributes features(Attributes root, String view, int[] sources, Series slopes, int had) {
        UnaryOperator<Matrix> move = matrix -> moved(matrix, sources, had);
        UnaryOperator<Matrix> scale = matrix -> {
            Matrix moved = move.apply(matrix);
            boolean byRow = matrix.rows() == had;
            return Matrix.generate(
                    moved.rows(), moved.columns(), (i, j) -> moved.get(i, j) * slopes.get(byRow ? i : j));
        };
        Attributes plain = under(root, BY_FEATURE, node -> ofView(node, view, sources, move));
        return under(plain, BY_FEATURE_SCALED, node -> ofView(node, view, sources, scale));
    }

    private static Attributes factors(Attributes node, int[] order, boolean rowsAreTaken) {
        Map<String, Attributes> children = new LinkedHashMap<>(node.children());
        UnaryOperator<Matrix> move =
                matrix -> rowsAreTaken ? Rearrangement.columns(matrix, order) : moved(matrix, order, order.length);
        children.replaceAll((name, child) -> name.equals(BY_FACTOR)
                ? moved(child, order, move)
                : factors(child, order, rowsAreTaken || TAKING_ROWS.contains(name)));
        return new Attributes(node.matrices(), node.texts(), children);
    }

    private static Attributes ofView(Attributes node, String view, int[] sources, UnaryOperator<Matrix> move) {
        return node.children().containsKey(view) ? node.with(view, moved(node.child(view), sources, move)) : node;
    }

    private static Attributes under(Attributes node, String name, UnaryOperator<Attributes> change) {
        Map<String, Attributes> children = new LinkedHashMap<>(node.children());
        children.replaceAll((key, child) -> key.equals(name) ? change.apply(child) : under(child, name, change));
        return new Attributes(node.matrices(), node.texts(), children);
    }

    private static Attributes moved(Attributes node, int[] sources, UnaryOperator<Matrix> move) {
        Map<String, Matrix> matrices = new LinkedHashMap<>(node.matrices());
        matrices.replaceAll((name, matrix) -> move.apply(matrix));
        Map<String, List<String>> texts = new LinkedHashMap<>(node.texts());
        texts.replaceAll((name, list) ->
                Arrays.stream(sources).mapToObj(i -> i < 0 ? "" : list.get(i)).toList());
        Map<String, Attributes> children = new LinkedHashMap<>(node.children());
        children.replaceAll((name, child) -> moved(child, sources, move));
        return new Attributes(matrices, texts, children);
    }

    /** A series is a matrix of one row. */
    private static Matrix moved(Matrix matrix, int[] sources, int had) {
        return matrix.rows() == had ? Rearrangement.rows(matrix, sources, 0) : Rearrangement.columns(matrix, sources);
    }
}
