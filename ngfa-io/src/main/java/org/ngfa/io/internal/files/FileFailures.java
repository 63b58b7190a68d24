package org.ngfa.io.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Puts a failure of the file system into words. Java's own message is often the path alone. */
public final class FileFailures {
    private FileFailures() {}

    /** "Cannot VERB 'PATH': REASON." */
    public static String sentence(String verb, Path path, IOException failure) {
        return "Cannot " + verb + " '" + path + "': " + reason(failure) + ".";
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return "'" + exists.getFile() + "' is in the way";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, failure.toString());
    }
}
