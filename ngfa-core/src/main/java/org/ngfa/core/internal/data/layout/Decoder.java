package org.ngfa.core.internal.data.layout;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/**
 * Reads what {@link Encoder} wrote. Every length is held against the bytes that are left before anything is allocated;
 * one that cannot be right is an {@link IllegalArgumentException}.
 */
public final class Decoder {
    private static final int CHUNK = 1 << 13;

    private final DataInputStream in;
    private final long size;
    private long left;

    public interface Item<T> {
        T read() throws IOException;
    }

    public Decoder(InputStream in, long length) {
        this.in = new DataInputStream(in);
        this.size = length;
        this.left = length;
    }

    public int integer() throws IOException {
        return take(Integer.BYTES).getInt();
    }

    public long longInteger() throws IOException {
        return take(Long.BYTES).getLong();
    }

    public double number() throws IOException {
        return take(Double.BYTES).getDouble();
    }

    public boolean flag() throws IOException {
        return integer() != 0;
    }

    public byte[] bytes() throws IOException {
        return take(integer()).array();
    }

    public String text() throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <T> List<T> list(Item<T> each) throws IOException {
        List<T> items = new ArrayList<>();
        for (int count = available(integer(), Integer.BYTES); count > 0; count--) {
            items.add(each.read());
        }
        return items;
    }

    public <T> Map<String, T> map(Item<T> value) throws IOException {
        Map<String, T> map = new LinkedHashMap<>();
        list(() -> Map.entry(text(), value.read())).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    public Series series() throws IOException {
        return Series.of(numbers(integer()));
    }

    public Matrix matrix() throws IOException {
        int rows = integer();
        int columns = integer();
        if (rows < 0 || columns < 0) {
            throw new IllegalArgumentException("A matrix has a negative size.");
        }
        // A matrix without columns takes no bytes, but the names of its rows do.
        if (Math.max(rows, columns) > size) {
            throw new IllegalArgumentException("A matrix is larger than the file.");
        }
        double[] values = numbers((long) rows * columns);
        return Matrix.generate(rows, columns, (i, j) -> values[i * columns + j]);
    }

    public void expectEnd() {
        if (left > 0) {
            throw new IllegalArgumentException("It goes on after its last part.");
        }
    }

    private double[] numbers(long count) throws IOException {
        double[] values = new double[available(count, Double.BYTES)];
        for (int from = 0; from < values.length; from += CHUNK) {
            int length = Math.min(CHUNK, values.length - from);
            take(length * Double.BYTES).asDoubleBuffer().get(values, from, length);
        }
        return values;
    }

    private ByteBuffer take(int length) throws IOException {
        byte[] bytes = new byte[available(length, 1)];
        in.readFully(bytes);
        left -= length;
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private int available(long count, int bytesEach) {
        if (count < 0 || count > Math.min(left / bytesEach, Integer.MAX_VALUE - CHUNK)) {
            throw new IllegalArgumentException("A part is longer than the file.");
        }
        return (int) count;
    }
}
