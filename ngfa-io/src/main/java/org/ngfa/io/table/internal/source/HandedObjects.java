package org.ngfa.io.table.internal.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The files in which the Python and R packages hand their users' objects to this process. A user knows such a file only
 * as the object, and cannot give it a flag, so the readers call it by that name and ask no questions about it.
 */
public final class HandedObjects {
    private static volatile List<Entry> current = List.of();

    private HandedObjects() {}

    /**
     * One object.
     *
     * @param name what messages call it, such as {@code view 'rna'}
     * @param autoLikelihood whether its default likelihood is {@code auto}, whatever the format of the file
     */
    public record Entry(Path file, String name, boolean autoLikelihood) {}

    /** From now on, these are all that there are. */
    public static void declare(List<Entry> objects) {
        current = List.copyOf(objects);
    }

    /** The object in this file, if it holds one. */
    public static Optional<Entry> in(Path file) {
        return current.stream().filter(object -> object.file().equals(file)).findFirst();
    }

    /** Whether a table is one of the objects. */
    public static boolean include(Origin table) {
        return current.stream().anyMatch(object -> object.name().equals(table.file()));
    }
}
