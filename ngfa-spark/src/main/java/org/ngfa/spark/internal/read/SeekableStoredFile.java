package org.ngfa.spark.internal.read;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.ngfa.io.table.internal.typed.SeekableFile;

/** A {@link StoredFile} that is open. A failure to read it is the storage's, so Spark tries the task again. */
final class SeekableStoredFile implements SeekableFile {
    private final long length;
    private final FSDataInputStream in;

    SeekableStoredFile(StoredFile file) {
        this.length = file.length();
        try {
            this.in = file.open();
        } catch (IOException failure) {
            throw new Unreachable(failure);
        }
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void readFully(long start, byte[] target) {
        try {
            in.seek(start);
            in.readFully(target);
        } catch (IOException failure) {
            throw new Unreachable(failure);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
