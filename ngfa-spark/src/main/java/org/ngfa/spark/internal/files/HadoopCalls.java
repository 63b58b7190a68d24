package org.ngfa.spark.internal.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.ngfa.core.InputException;

/** Calls one of Hadoop's file systems, and puts its failures in the terms of Java's own. */
public final class HadoopCalls {
    private HadoopCalls() {}

    /** Work on a file system. */
    @FunctionalInterface
    public interface Call<T> {
        T on(FileSystem system, Path path) throws IOException;
    }

    /**
     * Does work at a path, which messages call {@code name}.
     *
     * @throws InputException if the address is malformed, or Spark has no connector for it
     */
    public static <T> T at(String name, Path path, Configuration hadoop, Call<T> call) throws IOException {
        try {
            FileSystem system = connect(name, path, hadoop);
            // The checked one would leave a file of checksums beside each result.
            return call.on(system instanceof LocalFileSystem local ? local.getRawFileSystem() : system, path);
        } catch (FileNotFoundException absent) {
            throw (IOException) new NoSuchFileException(name).initCause(absent);
        } catch (org.apache.hadoop.security.AccessControlException | AccessDeniedException denied) {
            throw (IOException) new AccessDeniedException(name).initCause(denied);
        } catch (FileSystemException worded) {
            throw worded;
        } catch (IOException failure) {
            throw new IOException(firstLine(failure), failure);
        }
    }

    private static FileSystem connect(String name, Path path, Configuration hadoop) throws IOException {
        try {
            return path.getFileSystem(hadoop);
        } catch (UnsupportedFileSystemException | IllegalArgumentException malformed) {
            throw new InputException("Cannot read " + name + ": " + firstLine(malformed) + ".", malformed);
        } catch (RuntimeException | NoClassDefFoundError failure) {
            if (failure.getCause() instanceof ClassNotFoundException absent) {
                throw new InputException(
                        "Cannot read " + name + ", since Spark lacks the connector for it: " + absent.getMessage()
                                + ". Add it with --packages or --jars.",
                        failure);
            }
            throw failure;
        }
    }

    /** HDFS puts its server's whole stack trace in a message. */
    private static String firstLine(Exception failure) {
        return String.valueOf(failure.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("\\.$", "");
    }
}
