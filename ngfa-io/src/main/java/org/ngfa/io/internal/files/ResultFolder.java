package org.ngfa.io.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * The output folder of a command. Open it before the work, write into {@link #staging()}, then {@link #commit}. Until
 * then earlier results stay whole; afterwards none of them is left. Other files in the folder are never touched.
 */
public final class ResultFolder implements AutoCloseable {
    private final Path shown;
    private final Path folder;
    private final Path existingAncestor;
    private final Path work;
    private final boolean force;
    private final Closeable lock;
    private final Replacement replacement;
    private final Set<String> inTheWay = new LinkedHashSet<>();
    private final List<Path> inputs = new ArrayList<>();

    private ResultFolder(Path shown, boolean force) throws IOException {
        this.shown = shown;
        this.folder = shown.toAbsolutePath();
        this.existingAncestor = Folders.existingAncestor(folder);
        this.force = force;
        if (!Files.isDirectory(existingAncestor)) {
            throw new InputException("Cannot write to '" + shown + "': "
                    + (existingAncestor.equals(folder) ? "it" : "'" + existingAncestor + "'")
                    + " is a file, not a folder.");
        }
        this.work = folder.resolve(".ngfa-work");
        Folders.create(work);
        this.lock = FolderLock.take(work.resolve("lock"), shown);
        this.replacement = new Replacement(folder, work);
    }

    /**
     * Claims a folder, and makes it if need be.
     *
     * @param names the files and folders that the command writes at the top of it; globs such as {@code view*.csv} too
     * @param force whether earlier results may be replaced
     * @throws InputException if it cannot be written, is in use, or holds results and {@code force} is not given
     */
    public static ResultFolder open(Path folder, List<String> names, boolean force) {
        try {
            ResultFolder claimed = new ResultFolder(folder, force);
            try {
                claimed.prepare(names);
            } catch (IOException | RuntimeException failure) {
                claimed.release();
                throw failure;
            }
            return claimed;
        } catch (IOException failure) {
            throw new InputException(FileFailures.sentence("write to", folder, failure), failure);
        }
    }

    /** Refuses to go on if one of the command's own input files would be replaced, even with {@code force}. */
    public void protect(Collection<Path> files) {
        inputs.addAll(files);
        checkInputs(inTheWay);
    }

    /** The hidden folder, empty at first, into which the new results are written. */
    public Path staging() {
        return replacement.staging();
    }

    /**
     * Writes into {@link #staging()}.
     *
     * @throws UncheckedIOException with a sentence for the user, if that fails
     */
    public void stage(AtomicFile.Contents<Path> contents) {
        try {
            contents.writeTo(staging());
        } catch (IOException failure) {
            throw unwritten(failure);
        } catch (UncheckedIOException failure) {
            throw unwritten(Objects.requireNonNull(failure.getCause()));
        }
    }

    /**
     * Puts the staged files in place of the earlier results.
     *
     * @param marker the staged file whose presence says that the results are complete
     */
    public void commit(String marker) {
        try {
            List<String> staged = Folders.files(staging()).stream()
                    .sorted(Comparator.comparing(marker::equals))
                    .toList();
            checkPlaces(staged);
            replacement.plan(staged);
            replacement.finish();
        } catch (IOException failure) {
            throw new UncheckedIOException(FileFailures.sentence("write to", shown, failure), failure);
        }
    }

    /** Drops whatever was not committed, and the folder too if it was made for this and is empty. */
    @Override
    public void close() {
        try {
            release();
        } catch (IOException failure) {
            throw new UncheckedIOException(FileFailures.sentence("tidy", shown, failure), failure);
        }
    }

    private UncheckedIOException unwritten(IOException failure) {
        String kept = inTheWay.isEmpty() ? "" : " The earlier results are unchanged.";
        return new UncheckedIOException(FileFailures.sentence("write to", shown, failure) + kept, failure);
    }

    private void prepare(List<String> names) throws IOException {
        replacement.finish();
        inTheWay.addAll(replacement.earlier());
        for (String glob : names) {
            try (DirectoryStream<Path> matches = Files.newDirectoryStream(folder, glob)) {
                for (Path match : matches) {
                    if (!match.equals(work) && !(Files.isDirectory(match) && Folders.isEmpty(match))) {
                        inTheWay.add(folder.relativize(match).toString());
                    }
                }
            }
        }
        checkForce(inTheWay);
        Files.createDirectory(staging());
    }

    private void checkPlaces(List<String> staged) throws IOException {
        List<String> taken = new ArrayList<>();
        for (String name : staged) {
            Path place = folder.resolve(name);
            Path obstacle = Folders.existingAncestor(place);
            if (obstacle.equals(place) == Files.isDirectory(obstacle)) {
                throw new InputException("Cannot write '" + shown.resolve(name) + "': '" + obstacle
                        + "' is in the way. Move it, or choose another --out.");
            }
            if (obstacle.equals(place)) {
                taken.add(name);
            }
        }
        checkForce(taken);
        checkInputs(taken);
    }

    private void checkForce(Collection<String> taken) {
        if (!force && !taken.isEmpty()) {
            List<String> tops = taken.stream()
                    .map(name -> name.replaceFirst("/.*", ""))
                    .distinct()
                    .sorted()
                    .toList();
            throw new InputException("'" + shown + "' already holds results (" + Spelling.some(tops)
                    + "). Add --force to replace them, or choose another --out.");
        }
    }

    private void checkInputs(Collection<String> replaced) {
        replaced.forEach(name -> AtomicFile.checkNotAmong(folder.resolve(name), inputs));
    }

    private void release() throws IOException {
        try (lock) {
            replacement.finish();
        }
        Folders.prune(work, existingAncestor);
    }
}
