package org.ngfa.io.table.internal.hdf5;

import static org.assertj.core.api.Assertions.assertThat;

import com.ning.compress.lzf.LZFEncoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TextFiltersTest {
    /** The encoder puts these bytes before a chunk, and h5py does not. */
    private static final int HEADER = 7;

    @Test
    void chunksOfTextAreDecodedWithoutParameters() {
        ByteBuffer pointers = ByteBuffer.allocate(16 * 300).order(ByteOrder.LITTLE_ENDIAN);
        for (int text = 1; text <= 200; text++) {
            pointers.putInt(text % 19).putLong(2048).putInt(text);
        }
        byte[] framed = LZFEncoder.safeEncode(pointers.array());
        byte[] packed = Arrays.copyOfRange(framed, HEADER, framed.length);
        byte[] lone = Arrays.copyOf(pointers.array(), 16);
        assertThat(new TextFilters.Lzf().decode(packed, new int[0])).isEqualTo(pointers.array());
        assertThat(new TextFilters.Lzf().decode(lone, new int[0])).isEqualTo(lone);
        assertThat(new TextFilters.Shuffle().decode(lone, new int[0])).isEqualTo(lone);
    }
}
