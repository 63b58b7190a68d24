package org.ngfa.core.internal.numerics.special;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts indices by a key. Equal ones keep their order. */
public final class IndexOrder {
    private IndexOrder() {}

    /** The indices below {@code count}, that of the least key first. */
    public static int[] by(int count, IntToDoubleFunction key) {
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
