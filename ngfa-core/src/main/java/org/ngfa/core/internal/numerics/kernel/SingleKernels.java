package org.ngfa.core.internal.numerics.kernel;

/** The inner loops of an expansion in single precision, where a vector holds twice as many numbers. They are those of {@link Kernels}. */
public interface SingleKernels {
    /** The exponential of this is still finite, with room to be multiplied by a count. */
    float LARGEST_EXPONENT = 60;

    /** As {@link Kernels#multiplyAdd}, from the first row of {@code thin}. */
    void multiplyAdd(float[] a, int lineStep, int step, int lines, int steps, float[] thin, int stride, float[] out);

    /** Exponentials in place, of arguments that are held within ±{@link #LARGEST_EXPONENT}. The count is a multiple of {@link Kernels#BLOCK}. */
    void exp(float[] values, int count);

    /** Logarithms in place, of finite and normal numbers above 0, likewise. */
    void log(float[] values, int count);
}
