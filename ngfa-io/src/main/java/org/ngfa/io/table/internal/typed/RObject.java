package org.ngfa.io.table.internal.typed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object of R, reduced to what a table needs.
 *
 * @param vector the values of a vector or matrix; null for anything else
 * @param items the elements of a list
 * @param tags the names in a list of pairs, one for each item
 * @param opaque whether it is a function, an environment, an S4 object or the like, of which nothing is kept
 */
record RObject(
        @Nullable TypedColumn vector,
        List<RObject> items,
        List<String> tags,
        Map<String, RObject> attributes,
        boolean opaque) {
    static final RObject NULL = ofList(List.of(), List.of());
    static final RObject OPAQUE = new RObject(null, List.of(), List.of(), Map.of(), true);

    static RObject of(TypedColumn vector) {
        return new RObject(vector, List.of(), List.of(), Map.of(), false);
    }

    static RObject ofList(List<RObject> items, List<String> tags) {
        return new RObject(null, items, tags, Map.of(), false);
    }

    RObject withAttributes(RObject pairs) {
        Map<String, RObject> named = new HashMap<>();
        IntStream.range(0, pairs.tags.size()).forEach(i -> named.put(pairs.tags.get(i), pairs.items.get(i)));
        return new RObject(vector, items, tags, named, opaque);
    }

    /** Whether this is a fitted model, a plot or the like: an object of some class with code inside. */
    boolean isMachinery() {
        return attributes.containsKey("class") && holdsOpaque();
    }

    boolean holdsOpaque() {
        return opaque
                || Stream.concat(items.stream(), attributes.values().stream()).anyMatch(RObject::holdsOpaque);
    }

    RObject attribute(String name) {
        return attributes.getOrDefault(name, NULL);
    }

    boolean is(String rClass) {
        return attribute("class").texts().contains(rClass);
    }

    /** A vector's values as text; none for anything else. */
    List<String> texts() {
        return vector == null
                ? List.of()
                : IntStream.range(0, vector.size()).mapToObj(vector::text).toList();
    }

    double number(int index) {
        return Objects.requireNonNull(Objects.requireNonNull(vector).numbers()).applyAsDouble(index);
    }
}
