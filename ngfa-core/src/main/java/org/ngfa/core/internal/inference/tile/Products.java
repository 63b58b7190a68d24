package org.ngfa.core.internal.inference.tile;

import java.util.List;
import java.util.function.Function;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;

/** The two multiplications behind {@link org.ngfa.core.inference.Passes}, of tiles in this JVM or on a cluster. */
public interface Products {
    /** Sums over samples for every feature; {@code scores} has an operand for each view. Views follow one another. */
    <R> List<R> forFeatures(List<Operand> scores, Function<Strip, R> task);

    /** Sums over features for every sample; the task gets the same samples' strip from each view. */
    <R> List<R> forSamples(List<Operand> loadings, Function<List<Strip>, R> task);

    /** The name of the kernels that do the work. */
    String kernel();

    /** The scaled entries of some samples in a view, with NaN where one is missing. A sample that the view lacks is all 0. */
    double[][] rows(int view, int[] samples);
}
