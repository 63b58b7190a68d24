package org.ngfa.io.table.internal.omics;

import org.ngfa.io.table.internal.hdf5.Hdf5Cursor;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;

/**
 * An HDF5 group with the arrays {@code data}, {@code indices} and {@code indptr} of a CSR or CSC matrix.
 *
 * @param bySample whether each stretch that {@code indptr} marks is a sample, and not a feature
 */
record CompressedMatrix(Hdf5Node group, long samples, long features, boolean bySample) implements StoredMatrix {
    @Override
    public long stored() {
        return length("data");
    }

    @Override
    public void forEach(Entries entries) {
        long lines = bySample ? samples : features;
        long width = bySample ? features : samples;
        if (length("indptr") != lines + 1 || length("indices") != stored()) {
            throw group.fault("has arrays whose lengths do not fit its shape");
        }
        Hdf5Cursor ends = group.get("indptr").cursor();
        Hdf5Cursor indices = group.get("indices").cursor();
        Hdf5Cursor data = group.get("data").cursor();
        long place = 0;
        for (int line = -1; line < lines; line++) {
            double end = ends.next();
            if (!(end >= place) || (line < 0 && end != 0)) {
                throw group.fault("has an 'indptr' that does not rise from 0");
            }
            for (; place < end; place++) {
                double index = indices.next();
                if (!(index >= 0 && index < width)) {
                    throw group.fault("has an index outside its shape");
                }
                entries.accept(bySample ? line : (int) index, bySample ? (int) index : line, data.next());
            }
        }
    }

    private long length(String array) {
        long[] shape = group.get(array).shape();
        if (shape.length != 1) {
            throw group.get(array).fault("is not a vector");
        }
        return shape[0];
    }
}
