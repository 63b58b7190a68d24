package org.ngfa.io.table.internal.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A format that is read as a whole, and gives views with their samples' annotations. {@code ViewFile} lists them. */
public interface ViewFormat {
    /** Whether the file is of this format, by its {@linkplain InputFile#start() first bytes} or its structure. */
    boolean recognises(InputFile file, ReadSettings settings);

    /**
     * Reads the part that {@link FileParts#chosen} names, or else all. The caller names the views after their parts,
     * applies {@code --keep} and {@code --drop}, and turns a failure to read or a full heap into a refusal.
     *
     * @param viewName the name that the user gave the view, if any
     */
    List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException;

    /** The file to read if the user gives a folder that is of this format. */
    default Optional<Path> mainFileOf(Path folder) {
        return Optional.empty();
    }

    /** Whether the format applies {@code --keep} and {@code --drop} itself, while it reads. */
    default boolean selects() {
        return false;
    }

    /** Whether the views' likelihood is {@code auto} unless the user names one. */
    default boolean hasAutoLikelihood() {
        return true;
    }
}
