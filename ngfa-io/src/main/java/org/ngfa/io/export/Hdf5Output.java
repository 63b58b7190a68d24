package org.ngfa.io.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** Writes an HDF5 file through jHDF. */
final class Hdf5Output {
    private static final int USER_BLOCK = 512;

    /** Places in a superblock of version 2 or 3. */
    private static final int BASE_ADDRESS = 12;

    private static final int END_ADDRESS = 28;
    private static final int CHECKSUM = 44;

    private Hdf5Output() {}

    /** Writes the file, or writes over it. */
    static void write(Path file, Consumer<WritableGroup> contents) throws IOException {
        Files.write(file, new byte[0]);
        try (WritableHdfFile root = HdfFile.write(file)) {
            contents.accept(root);
        } catch (HdfException failure) {
            throw failure.getCause() instanceof IOException cause
                    ? cause
                    : new IOException(failure.getMessage(), failure);
        }
    }

    /** Puts a user block before a finished file, which jHDF cannot write. Addresses count from the superblock. */
    static void prependUserBlock(Path file, String text) throws IOException {
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] buffer = new byte[1 << 20];
            for (long end = bytes.length(); end > 0; ) {
                int length = (int) Math.min(buffer.length, end);
                end -= length;
                bytes.seek(end);
                bytes.readFully(buffer, 0, length);
                bytes.seek(end + USER_BLOCK);
                bytes.write(buffer, 0, length);
            }
            ByteBuffer superblock = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
            superblock.putLong(BASE_ADDRESS, USER_BLOCK).putLong(END_ADDRESS, bytes.length());
            superblock.putInt(CHECKSUM, ChecksumUtils.checksum(Arrays.copyOf(buffer, CHECKSUM)));
            bytes.seek(0);
            bytes.write(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), USER_BLOCK));
            bytes.write(buffer, 0, CHECKSUM + Integer.BYTES);
        }
    }
}
