package org.ngfa.core.internal.numerics.algebra;

import java.util.List;
import org.ngfa.core.Series;

/** Adds up what the blocks of a pass return, in their order, so that the threads change no number. */
public final class Sums {
    private Sums() {}

    /** The sum of one or more series of one length. */
    public static Series of(List<Series> parts) {
        double[] total = new double[parts.get(0).size()];
        for (Series part : parts) {
            for (int i = 0; i < total.length; i++) {
                total[i] += part.get(i);
            }
        }
        return Series.of(total);
    }
}
