package org.ngfa.cli.internal.plugin;

import java.nio.file.Path;
import java.util.List;

/**
 * The plug-ins that a command has loaded, for a backend that must send them to other machines.
 *
 * @param jars their files
 */
public record PluginFiles(List<Path> jars) {
    /** Copies the list. */
    public PluginFiles {
        jars = List.copyOf(jars);
    }
}
