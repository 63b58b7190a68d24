package org.ngfa.spark.internal.read;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;

/**
 * A file on any file system that Spark can read. Driver and executors open it alike.
 *
 * @param name what messages call it
 */
record StoredFile(String name, URI uri, long length, Broadcast<SerializableConfiguration> hadoop)
        implements Serializable {
    Path path() {
        return new Path(uri);
    }

    Configuration configuration() {
        return hadoop.value().value();
    }

    FSDataInputStream open() throws IOException {
        return checked().open(path());
    }

    /** The file's system, once it is known that this machine sees the file that the driver saw. */
    FileSystem checked() throws IOException {
        FileSystem system = path().getFileSystem(configuration());
        try {
            if (system.getFileStatus(path()).getLen() != length) {
                throw changed(name);
            }
            return system;
        } catch (FileNotFoundException | AccessControlException unseen) {
            throw new InputException(
                    "An executor cannot open " + name + ". Put it where every machine reads it under the same path.",
                    unseen);
        }
    }

    boolean startsWith(String magic) {
        try (InputStream in = open()) {
            return new String(in.readNBytes(magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
        } catch (IOException unreadable) {
            throw InputFile.refusal(name, unreadable);
        }
    }

    static InputException changed(String name) {
        return new InputException(name + " changed while it was in use, or differs between the machines.");
    }
}
