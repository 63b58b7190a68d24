package org.ngfa.io.table.internal.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.LzfFilter;

/** HDF5 1.12 and 1.14 give a filter no parameters on text of variable length, and jHDF's filters fail without them. */
final class TextFilters {
    /** The bytes that point to one text. */
    private static final int POINTER = 16;

    private TextFilters() {}

    static void install() {
        FilterManager.addFilter(new Lzf());
        FilterManager.addFilter(new Shuffle());
    }

    /** Works out the unpacked size, which is the third parameter. */
    static final class Lzf extends LzfFilter {
        private static final int LONGEST_LITERAL = 32;
        private static final int LONG_MATCH = 7;

        @Override
        public byte[] decode(byte[] chunk, int[] parameters) {
            if (parameters.length > 2) {
                return super.decode(chunk, parameters);
            }
            int size = unpackedSize(chunk);
            // A chunk that LZF could not shrink is stored as it is.
            return size > chunk.length && size % POINTER == 0 ? super.decode(chunk, new int[] {0, 0, size}) : chunk;
        }

        /** Adds up the runs of literal bytes and the references to earlier ones; -1 if the bytes are not LZF. */
        private static int unpackedSize(byte[] chunk) {
            int size = 0;
            int place = 0;
            while (place < chunk.length) {
                int control = chunk[place++] & 0xFF;
                if (control < LONGEST_LITERAL) {
                    size += control + 1;
                    place += control + 1;
                    continue;
                }
                int length = control / LONGEST_LITERAL;
                if (length == LONG_MATCH && place < chunk.length) {
                    length += chunk[place++] & 0xFF;
                }
                if (place == chunk.length || (control % LONGEST_LITERAL) * 256 + (chunk[place++] & 0xFF) >= size) {
                    return -1;
                }
                size += length + 2;
            }
            return place == chunk.length ? size : -1;
        }
    }

    /** Without the size of an element, HDF5 did not shuffle. */
    static final class Shuffle extends ByteShuffleFilter {
        @Override
        public byte[] decode(byte[] chunk, int[] parameters) {
            return parameters.length == 0 ? chunk : super.decode(chunk, parameters);
        }
    }
}
