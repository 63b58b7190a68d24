package org.ngfa.baselines.internal.sampler;

import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.StateFields;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Vectors;

/** Running sums over the aligned draws of one table. */
record DrawSums(FactorTable values, FactorTable squares, FactorTable nonZero) {
    DrawSums(int lines, int factors) {
        this(
                new FactorTable(lines, factors, 0),
                new FactorTable(lines, factors, 0),
                new FactorTable(lines, factors, 0));
    }

    /** Adds factor {@code sources[k]} of the draw, times {@code signs[k]}, to factor k. */
    void add(FactorTable draw, int[] sources, double[] signs) {
        for (int line = 0; line < draw.lines(); line++) {
            for (int k = 0; k < draw.factors(); k++) {
                double value = draw.get(line, sources[k]);
                if (value != 0) {
                    values.add(line, k, signs[k] * value);
                    squares.add(line, k, value * value);
                    nonZero.add(line, k, 1);
                }
            }
        }
    }

    /** Whether some line of a factor was not 0 in most draws. */
    boolean supports(int factor, int draws) {
        return Vectors.where(nonZero.lines(), line -> 2 * nonZero.get(line, factor) > draws).length > 0;
    }

    Estimate estimate(int[] kept, int draws) {
        Matrix mean = means(values, kept, draws);
        return new Estimate(
                mean,
                Matrix.generate(
                        values.lines(),
                        kept.length,
                        (i, k) -> Math.max(squares.get(i, kept[k]) / draws - mean.get(i, k) * mean.get(i, k), 0)));
    }

    Matrix inclusion(int[] kept, int draws) {
        return means(nonZero, kept, draws);
    }

    void sync(StateFields state) {
        values.sync(state);
        squares.sync(state);
        nonZero.sync(state);
    }

    private static Matrix means(FactorTable sums, int[] kept, int draws) {
        return Matrix.generate(sums.lines(), kept.length, (i, k) -> sums.get(i, kept[k]) / draws);
    }
}
