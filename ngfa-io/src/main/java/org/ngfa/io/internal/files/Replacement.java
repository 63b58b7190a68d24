package org.ngfa.io.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * Swaps a folder's results for a staged set. All that needs space is written before the plan is; from then on there
 * are only renames, which the next command finishes if this one is killed among them. The file that marks results as
 * complete is the first to go and the last to come.
 */
final class Replacement {
    private static final String LIST = ".ngfa-files";

    private final Path folder;
    private final Path staging;
    private final Path retired;
    private final Path plan;

    Replacement(Path folder, Path work) {
        this.folder = folder;
        this.staging = work.resolve("new");
        this.retired = work.resolve("old");
        this.plan = work.resolve("plan");
    }

    Path staging() {
        return staging;
    }

    /** The results that are in the folder now. */
    List<String> earlier() throws IOException {
        List<String> present = new ArrayList<>();
        for (String name : FileList.read(folder.resolve(LIST))) {
            if (FileList.isFileIn(folder, name)) {
                present.add(name);
            }
        }
        return present;
    }

    /** Makes the staged files durable and decides on the swap. */
    void plan(List<String> staged) throws IOException {
        for (String name : staged) {
            AtomicFile.flushToDisk(staging.resolve(name));
        }
        FileList.write(plan, staged);
    }

    /** Carries out the plan, if there is one, and clears away what is left. It can be repeated from any point. */
    void finish() throws IOException {
        if (Files.exists(plan)) {
            retireEarlier();
            for (String name : FileList.read(plan)) {
                if (FileList.isFileIn(staging, name)) {
                    move(staging.resolve(name), folder.resolve(name));
                }
            }
            move(plan, folder.resolve(LIST));
        }
        Folders.deleteTree(staging);
        Folders.deleteTree(retired);
    }

    private void retireEarlier() throws IOException {
        List<String> earlier = earlier();
        Collections.reverse(earlier);
        for (int i = 0; i < earlier.size(); i++) {
            Path file = folder.resolve(earlier.get(i));
            move(file, retired.resolve(Integer.toString(i)));
            Folders.prune(Objects.requireNonNull(file.getParent()), folder);
        }
        Files.deleteIfExists(folder.resolve(LIST));
    }

    private static void move(Path from, Path to) throws IOException {
        Folders.create(Objects.requireNonNull(to.getParent()));
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }
}
