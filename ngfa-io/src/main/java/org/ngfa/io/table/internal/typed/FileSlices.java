package org.ngfa.io.table.internal.typed;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads parts of a file whose footer says where they are. */
final class FileSlices implements AutoCloseable {
    private static final int STREAM_BUFFER = 1 << 16;

    private final SeekableFile file;

    FileSlices(SeekableFile file) {
        this.file = file;
    }

    FileSlices(Path path) throws IOException {
        this(SeekableFile.of(path));
    }

    /** The footer that is followed by its length in four bytes, and then by a signature. */
    byte[] footer(String signature) throws IOException {
        long end = file.length() - signature.length() - Integer.BYTES;
        byte[] tail = read(end, Integer.BYTES + (long) signature.length());
        if (!new String(tail, StandardCharsets.ISO_8859_1).endsWith(signature)) {
            throw new EOFException("No signature at the end");
        }
        int length = littleEndian(tail).getInt();
        return read(end - length, length);
    }

    byte[] read(long start, long length) throws IOException {
        if (start < 0 || length < 0 || length > file.length() - start) {
            throw new EOFException("A part lies outside the file");
        }
        byte[] bytes = new byte[Math.toIntExact(length)];
        file.readFully(start, bytes);
        return bytes;
    }

    /** A part that is read only as far as it is needed. */
    InputStream stream(long start, long length) {
        return new BufferedInputStream(new Part(start, start + length), STREAM_BUFFER);
    }

    private final class Part extends InputStream {
        private final long end;
        private long place;

        Part(long start, long end) {
            this.place = start;
            this.end = end;
        }

        @Override
        public int read() throws IOException {
            return available() == 0 ? -1 : FileSlices.this.read(place++, 1)[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            int count = Math.min(most, available());
            System.arraycopy(FileSlices.this.read(place, count), 0, target, offset, count);
            place += count;
            return count == 0 && most > 0 ? -1 : count;
        }

        @Override
        public int available() {
            return (int) Math.min(end - place, Integer.MAX_VALUE);
        }
    }

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
