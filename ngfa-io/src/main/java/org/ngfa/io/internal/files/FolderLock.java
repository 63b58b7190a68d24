package org.ngfa.io.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UserPaths;

/** Keeps a second command out of a folder. The system releases it when its process dies. */
final class FolderLock {
    private FolderLock() {}

    /** HDFS and S3 have no locks, so there it keeps nobody out. */
    static Closeable take(Path file, Path folder) throws IOException {
        if (!UserPaths.isLocal(file)) {
            return () -> {};
        }
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // A holder deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
        if (isTaken(channel) || !Files.exists(file)) {
            channel.close();
            throw new InputException(
                    "Another ngfa command is writing to '" + folder + "'. Wait for it, or choose another --out.");
        }
        return () -> {
            try (channel) {
                Files.deleteIfExists(file);
            }
        };
    }

    private static boolean isTaken(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return true;
        } catch (IOException noLocksHere) {
            // Some cluster file systems have no locks, and must stay usable.
            return false;
        }
    }
}
