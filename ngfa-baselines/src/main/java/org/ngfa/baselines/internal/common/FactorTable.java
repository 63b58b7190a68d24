package org.ngfa.baselines.internal.common;

import java.util.Arrays;
import org.ngfa.core.Matrix;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.numerics.Vectors;

/** A number for each line (a feature or a sample) and factor, line after line, as the passes over the data want it. */
public final class FactorTable {
    private final int lines;
    private int factors;
    private double[] entries;

    public FactorTable(int lines, int factors, double value) {
        this.lines = lines;
        this.factors = factors;
        entries = Vectors.filled(Math.multiplyExact(lines, factors), value);
    }

    /** A table from a row for each factor. */
    public static FactorTable ofRows(double[][] rows, int lines) {
        FactorTable table = new FactorTable(lines, rows.length, 0);
        for (int line = 0; line < lines; line++) {
            for (int k = 0; k < rows.length; k++) {
                table.set(line, k, rows[k][line]);
            }
        }
        return table;
    }

    public int lines() {
        return lines;
    }

    public int factors() {
        return factors;
    }

    public double get(int line, int factor) {
        return entries[line * factors + factor];
    }

    public void set(int line, int factor, double value) {
        entries[line * factors + factor] = value;
    }

    public void add(int line, int factor, double value) {
        entries[line * factors + factor] += value;
    }

    /** A row for each factor. */
    public double[][] toRows() {
        double[][] rows = new double[factors][lines];
        for (int line = 0; line < lines; line++) {
            for (int k = 0; k < factors; k++) {
                rows[k][line] = get(line, k);
            }
        }
        return rows;
    }

    public boolean uses(int factor) {
        for (int line = 0; line < lines; line++) {
            if (get(line, factor) != 0) {
                return true;
            }
        }
        return false;
    }

    public int countNonZero() {
        return (int) Arrays.stream(entries).filter(value -> value != 0).count();
    }

    /** Drops all other factors. */
    public void keep(int[] kept) {
        double[] fewer = new double[lines * kept.length];
        for (int line = 0; line < lines; line++) {
            for (int k = 0; k < kept.length; k++) {
                fewer[line * kept.length + k] = get(line, kept[k]);
            }
        }
        entries = fewer;
        factors = kept.length;
    }

    public Operand operand(Operand.Wanted wanted) {
        return Operand.of(entries, factors, wanted);
    }

    /** These means with their variances. */
    public Operand operand(FactorTable variances) {
        return new Operand(
                entries, variances.entries, factors, Vectors.where(factors, k -> true), null, Operand.Wanted.GRAM);
    }

    /** These values with a weight for each line. */
    public Operand operand(double[] weights) {
        return new Operand(entries, null, factors, Vectors.where(factors, k -> true), weights, Operand.Wanted.GRAM);
    }

    public Matrix toMatrix() {
        return Matrix.generate(lines, factors, this::get);
    }

    public void sync(StateFields state) {
        entries = state.sync(entries);
        factors = entries.length / lines;
    }
}
