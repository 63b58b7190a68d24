package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.inference.tile.ExpandedSums;
import org.ngfa.core.internal.inference.variational.ascent.ShearStep;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;

/**
 * What a strip under an entry likelihood adds to the sums of a {@link ShearStep}. Each coefficient's gradient is taken
 * just after its update, where it balances the prior's and is free of what the other coefficients have yet to do.
 */
public final class ShearTerms {
    private final ExpandedSums strip;
    private final TallMatrix gradients;
    private final TallMatrix curvatures;

    ShearTerms(ExpandedSums strip, int width) {
        this.strip = strip;
        this.gradients = new TallMatrix(strip.to() - strip.from(), width, KernelChoice.best());
        this.curvatures = new TallMatrix(gradients.rows(), width, KernelChoice.best());
    }

    /** Takes note of a coefficient's new moments, under the likelihood exp(shift·θ − precision·θ²/2). */
    void note(int index, int column, double shift, double precision, double mean, double variance) {
        double spread = strip.spread(strip.from() + index, column);
        gradients.set(index, column, shift - (precision - spread) * mean);
        curvatures.set(index, column, spread + precision * Math.max(1 - precision * variance, 0));
    }

    /** Σ gradient[j]·θ[k] and then Σ curvature[j]·θ[k]² over the lines, row by row. */
    Series sums(StripRegression lines) {
        TallMatrix values = lines.coefficients();
        return Series.of(Stream.of(gradients.transposeTimes(values), curvatures.transposeTimes(values.times(values)))
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }
}
