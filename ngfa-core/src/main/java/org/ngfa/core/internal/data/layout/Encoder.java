package org.ngfa.core.internal.data.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/** Writes the values of which stored files are made, little-endian. {@link Decoder} reads them. */
public final class Encoder {
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    /** Writes one item of a list or map. */
    public interface Item<T> {
        void writeTo(T item) throws IOException;
    }

    public Encoder(OutputStream out) {
        this.out = out;
    }

    public void integer(int value) throws IOException {
        room().putInt(value);
    }

    public void longInteger(long value) throws IOException {
        room().putLong(value);
    }

    public void number(double value) throws IOException {
        room().putDouble(value);
    }

    public void flag(boolean value) throws IOException {
        integer(value ? 1 : 0);
    }

    public void bytes(byte[] value) throws IOException {
        integer(value.length);
        flush();
        out.write(value);
    }

    public void text(String value) throws IOException {
        bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public <T> void list(Collection<T> items, Item<T> each) throws IOException {
        integer(items.size());
        for (T item : items) {
            each.writeTo(item);
        }
    }

    public <T> void map(Map<String, T> map, Item<T> value) throws IOException {
        list(map.entrySet(), entry -> {
            text(entry.getKey());
            value.writeTo(entry.getValue());
        });
    }

    public void series(Series series) throws IOException {
        integer(series.size());
        numbers(series.toArray());
    }

    public void matrix(Matrix matrix) throws IOException {
        integer(matrix.rows());
        integer(matrix.columns());
        for (int row = 0; row < matrix.rows(); row++) {
            numbers(matrix.row(row));
        }
    }

    public void numbers(double[] values) throws IOException {
        for (double value : values) {
            number(value);
        }
    }

    public void flush() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }

    private ByteBuffer room() throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
        return buffer;
    }
}
