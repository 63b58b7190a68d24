package org.ngfa.core.internal.numerics.special;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Chooses some places of a table to stand for all. */
public final class Excerpts {
    private Excerpts() {}

    /** At most so many of these, one from each of equal stretches. It is drawn at random, since tables repeat patterns. */
    public static int[] spread(int[] all, int most) {
        int count = Math.min(all.length, most);
        SplittableRandom random = new SplittableRandom(0);
        return IntStream.range(0, count)
                .map(i -> all[
                        random.nextInt((int) ((long) i * all.length / count), (int) ((i + 1L) * all.length / count))])
                .toArray();
    }
}
