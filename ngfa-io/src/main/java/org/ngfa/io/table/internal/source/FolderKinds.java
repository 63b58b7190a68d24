package org.ngfa.io.table.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ngfa.core.InputException;

/** Says what a folder or an archive of several files is, where its files together are one data set. */
public final class FolderKinds {
    private static final Set<String> ZARR_FILES = Set.of(".zgroup", ".zarray", "zarr.json");
    private static final int DEEPEST = 4;
    private static final int MOST_FILES = 200;

    private FolderKinds() {}

    static InputException refusal(Path folder) {
        return refusal(Origin.quote(folder.toString()), someFiles(folder), "is a folder. Give the files in it.");
    }

    /** The refusal of what holds files of these paths. It says {@code otherwise} unless they are of a known kind. */
    public static InputException refusal(String name, Collection<String> files, String otherwise) {
        if (files.stream().anyMatch(file -> ZARR_FILES.contains(file.substring(file.lastIndexOf('/') + 1)))) {
            return new InputException(name + " is a Zarr store, which ngfa does not read. Write it as one file, as with"
                    + " anndata.read_zarr(STORE).write_h5ad(FILE), or a plain array with numpy.save.");
        }
        if (files.stream().anyMatch(file -> file.endsWith(".parquet"))) {
            return new InputException(
                    name + " is a folder of Parquet files. If they are parts of one table, write it as"
                            + " one file, as with pandas.read_parquet(FOLDER).to_parquet(FILE), or give the folder to ngfa on"
                            + " Spark. If each is a view, give them one by one.");
        }
        return new InputException(name + " " + otherwise);
    }

    /** The marks of a Zarr store are asked for by name, since it may hold very many other files. */
    private static List<String> someFiles(Path folder) {
        try (Stream<Path> files = Files.walk(folder, DEEPEST)) {
            return Stream.concat(
                            ZARR_FILES.stream().filter(mark -> Files.exists(folder.resolve(mark))),
                            files.skip(1)
                                    .limit(MOST_FILES)
                                    .map(file -> String.valueOf(file.getFileName()))
                                    .filter(file -> !ZARR_FILES.contains(file)))
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
