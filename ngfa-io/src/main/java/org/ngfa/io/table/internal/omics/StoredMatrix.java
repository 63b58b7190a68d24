package org.ngfa.io.table.internal.omics;

/** A matrix in a file, sample × feature, whose entries are read only when they are asked for. */
interface StoredMatrix {
    /** Takes entries, counted from 0. */
    @FunctionalInterface
    interface Entries {
        void accept(int sample, int feature, double value);
    }

    long samples();

    long features();

    /** How many entries the file holds: all of them, unless the matrix is sparse. */
    long stored();

    void forEach(Entries entries);
}
