package org.ngfa.io.table.internal.typed;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** An open file that can be read at any place, on this machine or in a cluster's storage. */
public interface SeekableFile extends Closeable {
    long length() throws IOException;

    void readFully(long start, byte[] target) throws IOException;

    /** Opens the file anew at each call. */
    @FunctionalInterface
    interface Opener {
        SeekableFile open() throws IOException;
    }

    /** The storage has failed, and not the file's content, so another try may succeed. */
    final class Unreachable extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        public Unreachable(IOException cause) {
            super(cause);
        }
    }

    static SeekableFile of(Path path) throws IOException {
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        return new SeekableFile() {
            @Override
            public long length() throws IOException {
                return file.length();
            }

            @Override
            public void readFully(long start, byte[] target) throws IOException {
                file.seek(start);
                file.readFully(target);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }
}
