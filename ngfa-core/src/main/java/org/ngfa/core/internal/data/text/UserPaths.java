package org.ngfa.core.internal.data.text;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * Turns what a user wrote into a path. A process on a cluster adds addresses such as {@code hdfs://host/data}. Java's own
 * list of file systems cannot do that, since it is closed to a jar that Spark loads.
 */
public final class UserPaths {
    private static volatile Function<String, Optional<Path>> addresses = text -> Optional.empty();

    private UserPaths() {}

    /** From now on, this process asks {@code reader} whether a text is an address. */
    public static void readAddressesWith(Function<String, Optional<Path>> reader) {
        addresses = reader;
    }

    /** The path that a text names. */
    public static Path of(String text) {
        return resolve(Path.of(""), text);
    }

    /** The path that a text names, taken from {@code base} if it is relative. */
    public static Path resolve(Path base, String text) {
        return addresses.apply(text).orElseGet(() -> base.resolve(text));
    }

    /** Whether this process reads the text as an address. */
    public static boolean isAddress(String text) {
        return addresses.apply(text).isPresent();
    }

    /** Whether a path is on this machine's own file system, which alone has locks, channels and {@code toFile}. */
    public static boolean isLocal(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }
}
