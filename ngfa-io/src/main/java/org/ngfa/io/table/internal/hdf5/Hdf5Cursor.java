package org.ngfa.io.table.internal.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.object.message.DataLayout;

/** Walks through the numbers of a vector or matrix row by row, and holds one slice of rows at a time. */
public final class Hdf5Cursor {
    private static final int USUAL_SLICE = 1 << 18;
    private static final int LARGEST_SLICE = 1 << 24;

    private final Hdf5Node node;
    private final Dataset dataset;
    private final long[] shape;
    private long nextRow;
    private double[] slice = new double[0];
    private int place;

    Hdf5Cursor(Hdf5Node node, Dataset dataset) {
        this.node = node;
        this.dataset = dataset;
        this.shape = dataset.getDimensionsAsLong();
        if (shape.length != 1 && shape.length != 2) {
            throw node.fault("is neither a vector nor a matrix");
        }
    }

    public double next() {
        if (place == slice.length) {
            readSlice();
        }
        return slice[place++];
    }

    private void readSlice() {
        if (nextRow == shape[0]) {
            throw node.fault("ends too early");
        }
        // A compact array lies in its header, and cannot be sliced.
        boolean whole = dataset.getDataLayout() == DataLayout.COMPACT;
        int rows = (int) Math.min(shape[0] - nextRow, whole ? shape[0] : rowsInSlice());
        Object data = whole ? dataset.getData() : read(rows);
        slice = Hdf5Values.of(data)
                .filter(Hdf5Values::isNumeric)
                .orElseThrow(() -> node.fault("does not hold numbers"))
                .numbers();
        place = 0;
        nextRow += rows;
    }

    private Object read(int rows) {
        return shape.length == 1
                ? dataset.getData(new long[] {nextRow}, new int[] {rows})
                : dataset.getData(new long[] {nextRow, 0}, new int[] {rows, Math.toIntExact(shape[1])});
    }

    /** Whole chunks where they fit, so that none is unpacked twice. */
    private long rowsInSlice() {
        long width = shape.length == 1 ? 1 : shape[1];
        long chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
        long rows = chunk * Math.max(1, USUAL_SLICE / (chunk * width));
        return Math.max(1, Math.min(rows, LARGEST_SLICE / width));
    }
}
