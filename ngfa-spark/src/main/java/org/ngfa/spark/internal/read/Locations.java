package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ngfa.core.InputException;
import org.ngfa.io.table.ViewSource;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;

/** Finds the files of a view: one file, those in a folder, or those that match a pattern. */
public final class Locations {
    private static final Pattern ADDRESS = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/[^#]*");

    private final List<String> addresses;

    /** A {@link java.nio.file.Path} drops the second slash of {@code hdfs://}, so addresses are taken from the command. */
    public Locations(List<String> arguments) {
        addresses = arguments.stream()
                .flatMap(argument -> ADDRESS.matcher(argument).results())
                .map(match -> match.group())
                .toList();
    }

    /** Whether a text names a place by a scheme, as {@code s3a://bucket/data} does. */
    public static boolean isAddress(String text) {
        return ADDRESS.matcher(text).lookingAt();
    }

    /** The place as the user wrote it. */
    String name(ViewSource source) {
        String flattened = source.file().toString();
        return addresses.stream()
                .filter(address -> java.nio.file.Path.of(address).toString().equals(flattened))
                .findFirst()
                .orElse(flattened);
    }

    /** The files at a place, in the order of their names. */
    static List<StoredFile> files(String name, Broadcast<SerializableConfiguration> hadoop) {
        try {
            Path path = isAddress(name) ? new Path(name) : new Path(null, null, name);
            FileSystem system = path.getFileSystem(hadoop.value().value());
            FileStatus[] matches =
                    system.exists(path) ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
            if (matches == null || matches.length == 0) {
                throw new NoSuchFileException(name);
            }
            if (matches[0].isFile() && matches[0].getPath().equals(system.makeQualified(path))) {
                return List.of(new StoredFile(name, matches[0].getPath().toUri(), matches[0].getLen(), hadoop));
            }
            List<StoredFile> parts = new ArrayList<>();
            for (FileStatus match : matches) {
                addParts(system, match, hadoop, parts);
            }
            if (parts.isEmpty()) {
                throw new InputException(Origin.quote(name) + " holds no file with data.");
            }
            parts.sort(Comparator.comparing(StoredFile::name));
            return parts;
        } catch (IOException unreadable) {
            throw InputFile.refusal(name, unreadable);
        } catch (IllegalArgumentException malformed) {
            throw new InputException("Cannot read " + name + ": " + malformed.getMessage() + ".", malformed);
        } catch (RuntimeException failure) {
            if (failure.getCause() instanceof ClassNotFoundException absent) {
                throw new InputException(
                        "Cannot read " + name + ", since Spark lacks the connector for it: " + absent.getMessage()
                                + ". Add it with --packages or --jars.",
                        failure);
            }
            throw failure;
        }
    }

    /** Spark and Hadoop keep marks such as _SUCCESS and checksums beside the parts. */
    private static void addParts(
            FileSystem system, FileStatus entry, Broadcast<SerializableConfiguration> hadoop, List<StoredFile> parts)
            throws IOException {
        if (entry.isDirectory()) {
            for (FileStatus child :
                    system.listStatus(entry.getPath(), path -> !path.getName().matches("[._].*"))) {
                addParts(system, child, hadoop, parts);
            }
        } else if (entry.getLen() > 0) {
            String name = entry.getPath().toString().replaceFirst("^file:", "");
            parts.add(new StoredFile(name, entry.getPath().toUri(), entry.getLen(), hadoop));
        }
    }
}
