package org.ngfa.core.likelihood;

import org.ngfa.core.internal.numerics.kernel.KernelChoice;

/**
 * Fast exponentials and logarithms of whole arrays, for use in a likelihood. Both use the vector kernels, and are
 * accurate to about 1e-14.
 */
public final class Elementwise {
    private Elementwise() {}

    /** Replaces the first {@code count} values by their exponentials. Arguments are held within ±700. */
    public static void exp(double[] values, int count) {
        KernelChoice.best().exp(values, count);
    }

    /** Replaces the first {@code count} values, which are finite and at least 1e-307, by their logarithms. */
    public static void log(double[] values, int count) {
        KernelChoice.best().log(values, count);
    }
}
