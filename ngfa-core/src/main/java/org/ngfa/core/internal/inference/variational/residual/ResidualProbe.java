package org.ngfa.core.internal.inference.variational.residual;

import java.util.Arrays;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.tile.StripSums;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;

/**
 * One view's side of a pass that multiplies the residual by a probe. The residual is never formed: the fitted part is
 * taken out of the data's product through probeᵀ·fitted. Where entries are missing that differs from line to line, so the
 * fitted columns ride along with the probe and the pass's Gram matrix supplies it.
 */
final class ResidualProbe {
    private final int rank;
    private final int known;
    private final boolean ridesAlong;
    private final Operand operand;

    /** fitted × probe, flat; empty if the fitted columns ride along. */
    private final double[] overlap;

    /** Some columns of a flat, row-major matrix; none if nothing has been fitted yet. */
    @SuppressWarnings("ArrayRecordComponent")
    record Fitted(double[] values, int rowLength, int[] columns) {
        double get(int row, int column) {
            return values[row * rowLength + columns[column]];
        }
    }

    /** The probe's rows, and the {@code fitted} rows that go with them, are those that the pass sums over. */
    ResidualProbe(TallMatrix probe, double[] weights, Fitted fitted, boolean complete) {
        rank = probe.columns();
        known = fitted.columns().length;
        ridesAlong = known > 0 && !complete;
        int width = ridesAlong ? rank + known : rank;
        double[] stacked = new double[probe.rows() * width];
        overlap = new double[ridesAlong ? 0 : known * rank];
        for (int row = 0; row < probe.rows(); row++) {
            fill(stacked, row * width, probe, row, weights[row], fitted);
        }
        operand = Operand.of(stacked, width, ridesAlong ? Operand.Wanted.GRAM : Operand.Wanted.PRODUCTS);
    }

    Operand operand() {
        return operand;
    }

    /** Adds the strip's weighted residual products to the image; {@code coefficients} has a row for each line. */
    void addImage(Strip strip, Fitted coefficients, double[] weights, TallMatrix image) {
        double[] sums = new double[rank];
        double[] own = new double[known];
        for (int line = strip.from(); line < strip.to(); line++) {
            for (int j = 0; j < known; j++) {
                own[j] = coefficients.get(line, j);
            }
            Arrays.fill(sums, 0);
            if (ridesAlong) {
                ((StripSums) strip).addGramProduct(line, rank, own, sums);
            } else {
                addOverlap(own, sums);
            }
            for (int c = 0; c < rank; c++) {
                image.set(line, c, image.get(line, c) + weights[line] * (strip.product(line, c) - sums[c]));
            }
        }
    }

    private void addOverlap(double[] coefficients, double[] sums) {
        for (int j = 0; j < known; j++) {
            for (int c = 0; c < rank; c++) {
                sums[c] += coefficients[j] * overlap[j * rank + c];
            }
        }
    }

    private void fill(double[] stacked, int at, TallMatrix probe, int row, double weight, Fitted fitted) {
        for (int c = 0; c < rank; c++) {
            stacked[at + c] = weight * probe.get(row, c);
        }
        for (int j = 0; j < known; j++) {
            double value = fitted.get(row, j);
            if (ridesAlong) {
                stacked[at + rank + j] = value;
            }
            for (int c = 0; !ridesAlong && c < rank; c++) {
                overlap[j * rank + c] += value * stacked[at + c];
            }
        }
    }
}
