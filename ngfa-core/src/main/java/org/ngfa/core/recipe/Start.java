package org.ngfa.core.recipe;

import java.util.random.RandomGenerator;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Passes;

/**
 * A way to begin a variational fit, by giving the scores of its first factors. One instance serves all fits, so it must
 * be immutable.
 */
public interface Start {
    /** The value of the setting {@code start} that chooses it. */
    String name();

    /**
     * The first scores, sample × factor. Each column should have a mean square of about 1. There may be none, since the
     * search adds factors later.
     *
     * @param most the ceiling on the factors
     * @param random another stream in each restart
     */
    Matrix scores(Passes data, int most, RandomGenerator random);
}
