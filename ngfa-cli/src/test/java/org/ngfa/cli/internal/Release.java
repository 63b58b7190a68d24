package org.ngfa.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The release archive of this build, unpacked once under a path with spaces. Its launcher never builds. */
final class Release {
    private static Path home;

    private Release() {}

    static synchronized Path home() throws IOException, InterruptedException {
        if (home == null) {
            Path archive = Path.of(System.getProperty("ngfa.archive"));
            Path folder = archive.resolveSibling("unpacked release");
            Shell shell = Shell.in(archive.getParent());
            shell.run("rm", "-rf", folder).succeeds();
            shell.run("tar", "-xzf", archive, "-C", Files.createDirectory(folder))
                    .succeeds();
            home = folder.resolve(archive.getFileName().toString().replace(".tar.gz", ""));
        }
        return home;
    }

    static Path launcher() throws IOException, InterruptedException {
        return home().resolve("ngfa");
    }

    /** A shell in this folder. Its cache cannot be made, so the launcher makes no class-data archive. */
    static Shell shell(Path folder) throws IOException, InterruptedException {
        return Shell.in(folder).with("XDG_CACHE_HOME", launcher());
    }
}
