package org.ngfa.io.internal.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UserPaths;

/** Writes a file under another name and then renames it, so that it is either the old one or the whole new one. */
public final class AtomicFile {
    private AtomicFile() {}

    /**
     * Writes the contents of a file.
     *
     * @param <T> where they go
     */
    @FunctionalInterface
    public interface Contents<T> {
        /** Writes everything to {@code target}. */
        void writeTo(T target) throws IOException;
    }

    /**
     * Writes or replaces {@code file} through a buffered stream, and makes its folder if need be.
     *
     * @throws UncheckedIOException with a sentence for the user, if it cannot be written
     */
    public static void write(Path file, Contents<OutputStream> contents) {
        replace(file, draft -> {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
                contents.writeTo(out);
            }
        });
    }

    /** As {@link #write}, for a library that wants a path: {@code contents} creates the file that it is given. */
    public static void create(Path file, Contents<Path> contents) {
        if (UserPaths.isLocal(file)) {
            replace(file, contents);
            return;
        }
        write(file, out -> {
            Path scratch = Files.createTempDirectory("ngfa-output");
            try {
                contents.writeTo(scratch.resolve("draft"));
                Files.copy(scratch.resolve("draft"), out);
            } finally {
                Folders.deleteTree(scratch);
            }
        });
    }

    private static void replace(Path file, Contents<Path> contents) {
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot write '" + file + "': it is a folder.");
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path draft = folder.resolve(
                ".ngfa-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".partial");
        try {
            Folders.create(folder);
            try {
                contents.writeTo(draft);
                flushToDisk(draft);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(FileFailures.sentence("write", file, failure), failure);
        }
    }

    /**
     * Checks, before the work starts, that a command may write {@code file}.
     *
     * @throws InputException if it cannot be written, is one of the {@code inputs}, or exists without {@code force}
     */
    public static void checkPlace(Path file, boolean force, Collection<Path> inputs) {
        Path present = Folders.existingAncestor(file.toAbsolutePath());
        boolean exists = present.equals(file.toAbsolutePath());
        if (exists ? !Files.isRegularFile(file) : !Files.isDirectory(present) || !Files.isWritable(present)) {
            throw new InputException("Cannot write '" + file + "': "
                    + (exists ? "it is a folder or a device." : "'" + present + "' is no folder that can be written."));
        }
        checkNotAmong(file, inputs);
        if (exists && !force) {
            throw new InputException("'" + file + "' exists. Add --force to replace it, or choose another --out.");
        }
    }

    static void checkNotAmong(Path replaced, Collection<Path> inputs) {
        for (Path input : inputs) {
            try {
                if (Files.exists(input) && Files.isRegularFile(replaced) && Files.isSameFile(input, replaced)) {
                    throw new InputException("The results would take the place of '" + input
                            + "', which this command reads. Choose another --out.");
                }
            } catch (IOException failure) {
                throw new InputException(FileFailures.sentence("read", input, failure), failure);
            }
        }
    }

    /** Some file systems report a full disk only now. Those of a cluster have stored a file when it is closed. */
    static void flushToDisk(Path file) throws IOException {
        if (!UserPaths.isLocal(file)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }
}
