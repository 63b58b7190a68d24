package org.ngfa.core.internal.data.preparation;

import java.util.function.IntFunction;

/**
 * A table whose rows are made when they are asked for, so that no pass holds a copy of it.
 *
 * @param samples the number of rows
 * @param features the number of columns
 * @param rows gives a row
 */
public record RowSource(int samples, int features, IntFunction<RowEntries> rows) {
    public RowEntries row(int sample) {
        return rows.apply(sample);
    }

    /** Takes one entry. */
    @FunctionalInterface
    interface Visitor {
        void visit(int sample, int feature, double value);
    }

    /** Visits the entries that the rows list, missing ones too. */
    void forEachListed(Visitor visitor) {
        for (int n = 0; n < samples; n++) {
            RowEntries row = row(n);
            for (int i = 0; i < row.columns().length; i++) {
                visitor.visit(n, row.columns()[i], row.values()[i]);
            }
        }
    }
}
