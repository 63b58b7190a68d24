package org.ngfa.io.table.internal.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that pass, and refuses the file at a limit. */
public final class CountedStream extends FilterInputStream {
    private final String file;
    private final long limit;
    private long count;

    public CountedStream(InputStream in, String file, long limit) {
        super(in);
        this.file = file;
        this.limit = limit;
    }

    long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        add(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int read = in.read(target, offset, length);
        add(Math.max(read, 0));
        return read;
    }

    private void add(int bytes) {
        count += bytes;
        if (count > limit) {
            throw Limits.unpacksTooFar(file, limit);
        }
    }
}
