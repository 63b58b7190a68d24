package org.ngfa.core.internal.inference.tile;

import java.io.Serializable;
import java.util.Arrays;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.numerics.Vectors;

/** The sums of one strip of lines over some of the other axis. Parts over different ranges add up. */
public final class PartialSums implements Serializable {
    private static final long serialVersionUID = 1L;

    final int lines;
    final int stride;
    final double[] products;
    final double[] squares;

    /** For each line with missing entries, their share of the Gram matrix (upper triangle), then of the variances. */
    final double[][] gaps;

    /** For a line with few missing entries instead, where their rows start in the only panel. */
    final int[][] listed;

    PartialSums(int lines, int stride) {
        this.lines = lines;
        this.stride = stride;
        this.products = new double[Kernels.padded(lines) * stride];
        this.squares = new double[Kernels.padded(lines)];
        this.gaps = new double[lines][];
        this.listed = new int[lines][];
        Arrays.fill(gaps, new double[0]);
        Arrays.fill(listed, new int[0]);
    }

    /** The most memory that the sums of one line take, with or without those of missing entries. */
    public static long bytesPerLine(int width, boolean gaps) {
        long stride = Kernels.padded(width);
        return Double.BYTES * (stride + 1) * (gaps ? stride + 1 : 1);
    }

    /** Adds another part of the same strip to this one, and returns this one. */
    public PartialSums add(PartialSums other) {
        Vectors.add(products, 1, other.products);
        Vectors.add(squares, 1, other.squares);
        for (int line = 0; line < lines; line++) {
            if (other.gaps[line].length > 0) {
                Vectors.add(gapsOf(line), 1, other.gaps[line]);
            }
        }
        return this;
    }

    double[] gapsOf(int line) {
        if (gaps[line].length == 0) {
            gaps[line] = new double[(stride + 1) * stride];
        }
        return gaps[line];
    }
}
