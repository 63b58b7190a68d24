package org.ngfa.io.table.internal.typed;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads parts of a file whose footer says where they are. */
final class FileSlices implements AutoCloseable {
    private final RandomAccessFile file;

    FileSlices(Path path) throws IOException {
        this.file = new RandomAccessFile(path.toFile(), "r");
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
        file.seek(start);
        file.readFully(bytes);
        return bytes;
    }

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
