package org.ngfa.core.internal.numerics.kernel;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Until they are compiled, the vector kernels are a hundred times slower and fill the heap with vectors. A few thousand
 * small calls make the JVM compile them while the data are still being prepared.
 */
public final class WarmUp {
    private static final AtomicBoolean DONE = new AtomicBoolean();
    private static final int CALLS = 2500;
    private static final int STEPS = 16;
    /** Wide enough for every register block. */
    private static final int STRIDE = 3 * Kernels.BLOCK;

    private WarmUp() {}

    /** Does so once in each JVM. */
    public static void of(Kernels kernels) {
        if (DONE.getAndSet(true)) {
            return;
        }
        double[] zeros = new double[STEPS * Kernels.ROW];
        double[] out = new double[Kernels.BLOCK * STRIDE];
        for (int call = 0; call < CALLS; call++) {
            kernels.multiplyAdd(zeros, Kernels.ROW, 1, Kernels.BLOCK, STEPS, zeros, 0, STRIDE, out);
            kernels.multiplyAdd(zeros, 1, Kernels.ROW, Kernels.BLOCK, STEPS, zeros, 0, STRIDE, out);
            kernels.multiplyAdd(zeros, STEPS, 1, Kernels.BLOCK, STEPS, zeros, 0, STRIDE, out);
        }
    }
}
