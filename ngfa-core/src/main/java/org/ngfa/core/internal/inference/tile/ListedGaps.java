package org.ngfa.core.internal.inference.tile;

/**
 * The missing entries of a strip's lines that lack few. A regression on the complete Gram matrix is corrected for each
 * through its fitted value r·θ, at a cost that is linear in the columns, where a Gram matrix of its own is quadratic.
 */
public final class ListedGaps {
    private final Panel panel;

    /** For each entry its line, where its row starts in the panel, and its fitted value. */
    private final int[] lines;

    private final int[] rows;
    private final double[] fitted;

    ListedGaps(Panel panel, int[][] rowsByLine) {
        int count = 0;
        for (int[] own : rowsByLine) {
            count += own.length;
        }
        this.panel = panel;
        this.lines = new int[count];
        this.rows = new int[count];
        this.fitted = new double[count];
        int entry = 0;
        for (int line = 0; line < rowsByLine.length; line++) {
            for (int row : rowsByLine[line]) {
                lines[entry] = line;
                rows[entry++] = row;
            }
        }
    }

    /** Whether no line has a list. */
    public boolean isEmpty() {
        return lines.length == 0;
    }

    /** Takes note that the lines' coefficients in a column have grown by {@code changes}, from {@code from} on. */
    public void move(int column, double[] changes, int from) {
        double[] plain = panel.plain;
        for (int e = 0; e < lines.length; e++) {
            fitted[e] += plain[rows[e] + column] * changes[from + lines[e]];
        }
    }

    /** Takes the entries' share out of each line's gradient and diagonal in a column, whose coefficients start at {@code from}. */
    public void correct(int column, double[] coefficients, int from, double[] gradients, double[] diagonals) {
        double[] plain = panel.plain;
        double[] weighted = panel.weighted;
        double[] variances = panel.weightedVariance;
        for (int e = 0; e < lines.length; e++) {
            int line = lines[e];
            int at = rows[e] + column;
            double variance = variances.length == 0 ? 0 : variances[at];
            gradients[line] += weighted[at] * fitted[e] + variance * coefficients[from + line];
            double left = diagonals[line] - weighted[at] * plain[at] - variance;
            diagonals[line] = left > 0 ? left : 0;
        }
    }
}
