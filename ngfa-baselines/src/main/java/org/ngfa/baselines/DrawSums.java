package org.ngfa.baselines;

import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;

/** Running sums over the aligned draws of one table. */
final class DrawSums {
    private final Table values;
    private final Table squares;
    private final Table nonZero;

    DrawSums(int lines, int factors) {
        values = new Table(lines, factors, 0);
        squares = new Table(lines, factors, 0);
        nonZero = new Table(lines, factors, 0);
    }

    void add(Table draw, Alignment alignment) {
        for (int line = 0; line < draw.lines(); line++) {
            for (int k = 0; k < draw.factors(); k++) {
                double value = draw.get(line, alignment.source(k));
                if (value != 0) {
                    values.add(line, k, alignment.sign(k) * value);
                    squares.add(line, k, value * value);
                    nonZero.add(line, k, 1);
                }
            }
        }
    }

    Table values() {
        return values;
    }

    /** Whether some line of a factor was not 0 in most draws. */
    boolean supports(int factor, int draws) {
        return Rows.where(nonZero.lines(), line -> 2 * nonZero.get(line, factor) > draws).length > 0;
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

    void pass(Tape tape) {
        values.pass(tape);
        squares.pass(tape);
        nonZero.pass(tape);
    }

    private static Matrix means(Table sums, int[] kept, int draws) {
        return Matrix.generate(sums.lines(), kept.length, (i, k) -> sums.get(i, kept[k]) / draws);
    }
}
