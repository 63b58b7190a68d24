package org.ngfa.io.table.internal.omics;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;

/**
 * A matrix of which every entry is stored.
 *
 * @param values starts a walk through the entries, sample by sample
 */
record DenseMatrix(long samples, long features, Supplier<DoubleSupplier> values) implements StoredMatrix {
    private static final int TELLING_ENTRIES = 1 << 18;

    /** An HDF5 array with a sample in each row. A vector is one feature. */
    static DenseMatrix of(Hdf5Node array) {
        long[] shape = array.shape();
        if (shape.length != 1 && shape.length != 2) {
            throw array.fault("is not a matrix");
        }
        return new DenseMatrix(shape[0], shape.length == 1 ? 1 : shape[1], () -> array.cursor()::next);
    }

    static DenseMatrix of(int samples, double[] rowByRow) {
        return new DenseMatrix(samples, rowByRow.length / Math.max(1, samples), () -> {
            PrimitiveIterator.OfDouble numbers = Arrays.stream(rowByRow).iterator();
            return numbers::nextDouble;
        });
    }

    @Override
    public long stored() {
        return samples * features;
    }

    /** The share of the first entries that are not zero. */
    double density() {
        DoubleSupplier next = values.get();
        long seen = Math.min(stored(), TELLING_ENTRIES);
        int filled = 0;
        for (long i = 0; i < seen; i++) {
            filled += next.getAsDouble() == 0 ? 0 : 1;
        }
        return filled / (double) seen;
    }

    @Override
    public void forEach(Entries entries) {
        DoubleSupplier next = values.get();
        for (int sample = 0; sample < samples; sample++) {
            for (int feature = 0; feature < features; feature++) {
                entries.accept(sample, feature, next.getAsDouble());
            }
        }
    }
}
