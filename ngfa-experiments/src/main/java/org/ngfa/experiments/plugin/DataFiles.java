package org.ngfa.experiments.plugin;

import java.nio.file.Path;
import org.ngfa.core.Dataset;

/**
 * The access that a {@link Task} has to the files that a config names. A study runs its jobs again when a file that was
 * found through here has changed.
 */
public interface DataFiles {
    /** The file named under a key; an {@link org.ngfa.core.InputException} if it is absent. */
    Path find(Section section, String key);

    /** Reads the views named under a key, as those of a data set are read. */
    Dataset views(Section section, String key);
}
