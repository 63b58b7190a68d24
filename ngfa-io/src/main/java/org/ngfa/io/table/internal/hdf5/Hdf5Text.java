package org.ngfa.io.table.internal.hdf5;

import io.jhdf.GlobalHeap;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Reads UTF-8 that is declared as ASCII, which is how NumPy's byte strings and many writers store names. */
final class Hdf5Text {
    private static final char UNDECODED = '\uFFFD';

    private Hdf5Text() {}

    /** What jHDF read from the array, with each text that it could not decode read again as UTF-8. */
    static Object mended(Dataset dataset, Object data) {
        if (!(data instanceof String[] texts) || !(dataset instanceof DatasetBase stored)) {
            return data;
        }
        int size = dataset.getDataType().getSize();
        Map<Long, GlobalHeap> heaps = new HashMap<>();
        ByteBuffer all = null;
        for (int i = 0; i < texts.length; i++) {
            if (texts[i] != null && texts[i].indexOf(UNDECODED) >= 0) {
                all = all == null ? stored.getDataBuffer() : all;
                ByteBuffer bytes = all.slice(i * size, size).order(ByteOrder.LITTLE_ENDIAN);
                bytes = dataset.isVariableLength() ? inHeap(dataset, bytes, heaps) : bytes;
                // Each byte became one character, so the first reading tells where the padding starts.
                bytes.limit(Math.min(bytes.limit(), texts[i].length()));
                texts[i] = StandardCharsets.UTF_8.decode(bytes).toString();
            }
        }
        return texts;
    }

    /** Text of variable length is stored as its length, the address of a heap, and its number in that heap. */
    private static ByteBuffer inHeap(Dataset dataset, ByteBuffer pointer, Map<Long, GlobalHeap> heaps) {
        HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
        return heaps.computeIfAbsent(pointer.getLong(Integer.BYTES), address -> new GlobalHeap(storage, address))
                .getObjectData(pointer.getInt(Integer.BYTES + Long.BYTES));
    }
}
