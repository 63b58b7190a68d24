package org.ngfa.core.internal.analysis.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random choices that hang on names alone, so that the order of the input changes nothing. */
public final class NameOrder {
    private NameOrder() {}

    static SplittableRandom random(String name) {
        return new SplittableRandom(name.hashCode());
    }

    /** The places of the names, shuffled. */
    static int[] shuffled(List<String> names) {
        long[] keys = names.stream().mapToLong(name -> random(name).nextLong()).toArray();
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(i -> keys[i]).thenComparing(names::get))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The first of the shuffled names. */
    public static List<String> choose(List<String> names, int most) {
        return IntStream.of(shuffled(names)).limit(most).mapToObj(names::get).toList();
    }
}
