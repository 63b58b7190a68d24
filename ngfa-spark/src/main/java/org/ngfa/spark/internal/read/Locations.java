package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.spark.internal.files.HadoopCalls;
import org.ngfa.spark.internal.files.HadoopFiles;

/** Finds the files of a view: one file, those in a folder, or those that match a pattern. */
final class Locations {
    private Locations() {}

    /** Where the driver finds a view. Without a scheme that is Spark's default file system. */
    static java.nio.file.Path resolved(java.nio.file.Path given, Configuration hadoop) {
        if (!UserPaths.isLocal(given)
                || "file".equals(FileSystem.getDefaultUri(hadoop).getScheme())) {
            return given;
        }
        return at(
                given,
                hadoop,
                (system, path) -> UserPaths.of(system.makeQualified(path).toString()));
    }

    /** The files at a place, in the order of their names. */
    static List<StoredFile> files(java.nio.file.Path place, Broadcast<SerializableConfiguration> hadoop) {
        String name = place.toString();
        return at(place, hadoop.value().value(), (system, path) -> {
            FileStatus[] matches =
                    system.exists(path) ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
            if (matches == null || matches.length == 0) {
                throw new NoSuchFileException(name);
            }
            Path pattern = system.makeQualified(path);
            if (matches[0].isFile() && matches[0].getPath().equals(pattern)) {
                return List.of(new StoredFile(name, pattern.toUri(), matches[0].getLen(), hadoop));
            }
            List<StoredFile> parts = new ArrayList<>();
            for (FileStatus match : matches) {
                if (!isHiddenMatch(match.getPath(), pattern)) {
                    addParts(system, match, hadoop, parts);
                }
            }
            if (parts.isEmpty()) {
                throw new InputException(Origin.quote(name) + " holds no file with data.");
            }
            parts.sort(Comparator.comparing(StoredFile::name));
            return parts;
        });
    }

    private static <T> T at(java.nio.file.Path place, Configuration hadoop, HadoopCalls.Call<T> call) {
        try {
            return HadoopCalls.at(place.toString(), HadoopFiles.forHadoop(place), hadoop, call);
        } catch (IOException unreadable) {
            throw InputFile.refusal(place.toString(), unreadable);
        } catch (IllegalArgumentException malformed) {
            throw new InputException("Cannot read " + place + ": " + malformed.getMessage() + ".", malformed);
        }
    }

    /** As in a shell, a wildcard stands for no hidden name at any depth, unless the pattern spells its first letter. */
    private static boolean isHiddenMatch(Path match, Path pattern) {
        for (Path found = match, asked = pattern;
                found != null && asked != null;
                found = found.getParent(), asked = asked.getParent()) {
            if (isHidden(found) && !isHidden(asked)) {
                return true;
            }
        }
        return false;
    }

    /** Spark and Hadoop keep marks such as _SUCCESS, checksums and unfinished work beside the parts. */
    private static boolean isHidden(Path path) {
        return path.getName().startsWith("_") || path.getName().startsWith(".");
    }

    private static void addParts(
            FileSystem system, FileStatus entry, Broadcast<SerializableConfiguration> hadoop, List<StoredFile> parts)
            throws IOException {
        if (entry.isDirectory()) {
            for (FileStatus child : system.listStatus(entry.getPath(), path -> !isHidden(path))) {
                addParts(system, child, hadoop, parts);
            }
        } else if (entry.getLen() > 0) {
            String name = entry.getPath().toString().replaceFirst("^file:", "");
            parts.add(new StoredFile(name, entry.getPath().toUri(), entry.getLen(), hadoop));
        }
    }
}
