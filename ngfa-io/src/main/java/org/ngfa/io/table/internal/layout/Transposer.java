package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.List;

/**
 * Collects rows and gives them back as columns, without ever holding the numbers twice: each column grows in short
 * pieces, which are joined and let go one column at a time.
 */
public final class Transposer {
    private static final double[] RELEASED = {};

    private final int columns;
    private final List<double[][]> blocks = new ArrayList<>();
    private int rows;
    private int used;
    private int capacity;

    public Transposer(int columns) {
        this.columns = columns;
    }

    public void add(double[] row) {
        if (used == capacity) {
            // Long enough to outweigh an array's own header, and short enough to leave little unused.
            capacity = Math.min(1024, Math.max(columns > 50_000 ? 16 : 64, rows / 16));
            blocks.add(new double[columns][capacity]);
            used = 0;
        }
        double[][] block = blocks.get(blocks.size() - 1);
        for (int column = 0; column < columns; column++) {
            block[column][used] = row[column];
        }
        used++;
        rows++;
    }

    public double[][] finish() {
        double[][] joined = new double[columns][];
        for (int column = 0; column < columns; column++) {
            joined[column] = new double[rows];
            int offset = 0;
            for (double[][] block : blocks) {
                int length = Math.min(block[column].length, rows - offset);
                System.arraycopy(block[column], 0, joined[column], offset, length);
                block[column] = RELEASED;
                offset += length;
            }
        }
        return joined;
    }
}
