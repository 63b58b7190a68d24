package org.ngfa.core.inference;

/**
 * The sums that a {@linkplain Passes pass} has worked out for up to {@link #LINES} consecutive <em>lines</em> of one
 * view. A line is a sample or a feature, depending on the pass, and lines are numbered as in the view.
 *
 * <p>Let rᵢ be the rows of the {@link Operand}, wᵢ its weights, and xᵢ the observed values of a line. The strip then
 * holds Σ wᵢ xᵢ E[rᵢ], Σ wᵢ E[rᵢ rᵢᵀ] and Σ wᵢ xᵢ², which is all that a regression of the line on the operand needs. A
 * strip is for one thread at a time, and is implemented by ngfa alone.
 */
public interface Strip {
    /** Every strip starts at a multiple of this, and all but a view's last have this many lines. */
    int LINES = 64;

    /** The index of the view. */
    int view();

    /** The first line. */
    int from();

    /** The line after the last. */
    int to();

    /** Σ wᵢ xᵢ E[rᵢ] in one of the operand's columns. */
    double product(int line, int column);

    /** Σ wᵢ xᵢ². */
    double squares(int line);

    /** Whether the line's {@link #gram} is the one that all complete lines share. */
    boolean isComplete(int line);

    /** Σ wᵢ E[rᵢ rᵢᵀ], flat and symmetric. Not to be changed. */
    double[] gram(int line);
}
