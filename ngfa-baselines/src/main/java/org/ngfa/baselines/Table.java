package org.ngfa.baselines;

import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Operand;

/** A number for each line (a feature or a sample) and factor, line after line, as the passes over the data want it. */
final class Table {
    private final int lines;
    private int factors;
    private double[] cells;

    Table(int lines, int factors, double value) {
        this.lines = lines;
        this.factors = factors;
        cells = Rows.filled(Math.multiplyExact(lines, factors), value);
    }

    /** A table from a row for each factor. */
    static Table ofRows(double[][] rows, int lines) {
        Table table = new Table(lines, rows.length, 0);
        for (int line = 0; line < lines; line++) {
            for (int k = 0; k < rows.length; k++) {
                table.set(line, k, rows[k][line]);
            }
        }
        return table;
    }

    int lines() {
        return lines;
    }

    int factors() {
        return factors;
    }

    double get(int line, int factor) {
        return cells[line * factors + factor];
    }

    void set(int line, int factor, double value) {
        cells[line * factors + factor] = value;
    }

    void add(int line, int factor, double value) {
        cells[line * factors + factor] += value;
    }

    /** A row for each factor. */
    double[][] toRows() {
        double[][] rows = new double[factors][lines];
        for (int line = 0; line < lines; line++) {
            for (int k = 0; k < factors; k++) {
                rows[k][line] = get(line, k);
            }
        }
        return rows;
    }

    boolean uses(int factor) {
        for (int line = 0; line < lines; line++) {
            if (get(line, factor) != 0) {
                return true;
            }
        }
        return false;
    }

    int countNonZero() {
        return Rows.countNonZero(cells);
    }

    /** Drops all other factors. */
    void keep(int[] kept) {
        double[] fewer = new double[lines * kept.length];
        for (int line = 0; line < lines; line++) {
            for (int k = 0; k < kept.length; k++) {
                fewer[line * kept.length + k] = get(line, kept[k]);
            }
        }
        cells = fewer;
        factors = kept.length;
    }

    Operand operand(Operand.Wanted wanted) {
        return Operand.of(cells, factors, wanted);
    }

    /** These means with their variances. */
    Operand operand(Table variances) {
        return new Operand(cells, variances.cells, factors, Rows.where(factors, k -> true), null, Operand.Wanted.GRAM);
    }

    /** These values with a weight for each line. */
    Operand operand(double[] weights) {
        return new Operand(cells, null, factors, Rows.where(factors, k -> true), weights, Operand.Wanted.GRAM);
    }

    Matrix toMatrix() {
        return Matrix.generate(lines, factors, this::get);
    }

    void pass(Tape tape) {
        cells = tape.pass(cells);
        factors = cells.length / lines;
    }
}
