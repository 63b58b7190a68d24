package org.ngfa.cli.internal.option;

import java.nio.file.Path;
import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.io.internal.files.ResultFolder;
import picocli.CommandLine.Option;

/** Where a command's results go. */
public final class OutputOptions {
    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            required = true,
            description = "The folder for the results. It is made if need be.")
    private Path folder = Path.of("");

    @Option(names = "--force", description = "Replace earlier results in that folder.")
    private boolean force;

    public Path folder() {
        return checked(folder);
    }

    public static Path checked(Path folder) {
        // An unset variable in a script must not mean the current folder.
        if (folder.toString().isEmpty()) {
            throw new InputException("--out is empty. Name a folder, or write '.' for the current one.");
        }
        return folder;
    }

    public boolean force() {
        return force;
    }

    /** Claims the folder for a command that writes these files and folders. */
    public ResultFolder open(List<String> names) {
        return ResultFolder.open(folder(), names, force);
    }
}
