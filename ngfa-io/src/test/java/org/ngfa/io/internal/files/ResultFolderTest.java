package org.ngfa.io.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.InputException;

class ResultFolderTest {
    private static final List<String> NAMES = List.of("done.json", "parts", "view*.csv");

    @TempDir
    Path root;

    private Path out;

    @BeforeEach
    void nameTheFolder() {
        out = root.resolve("deep/out");
    }

    @Test
    void earlierResultsNeedForce() throws IOException {
        run(false, "old", "parts/a.csv");
        assertThatThrownBy(() -> run(false, "new", "parts/a.csv"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(out.toString(), "--force");
        assertThat(out.resolve("parts/a.csv")).hasContent("old");
    }

    @Test
    void forceRemovesStaleResultsButNoFileOfTheUser() throws IOException {
        run(false, "old", "parts/a.csv", "parts/b.csv", "extra/c.csv");
        put(out, "mine", "notes.txt", "parts/plot.csv");
        run(true, "new", "parts/a.csv");
        assertThat(Folders.files(out))
                .containsExactly(".ngfa-files", "done.json", "notes.txt", "parts/a.csv", "parts/plot.csv");
        assertThat(out.resolve("parts/a.csv")).hasContent("new");
        assertThat(out.resolve("extra")).doesNotExist();
    }

    @Test
    void onlyFilesOfTheSameNamesAreInTheWay() throws IOException {
        put(out, "mine", "notes.txt");
        ResultFolder.open(out, NAMES, false).close();
        put(out, "mine", "view7.csv");
        assertThatThrownBy(() -> ResultFolder.open(out, NAMES, false)).hasMessageContaining("view7.csv");
    }

    @Test
    void aFileThatWasNotAnnouncedIsNotReplacedEither() throws IOException {
        put(out, "mine", "notes.txt");
        assertThatThrownBy(() -> run(false, "new", "notes.txt")).hasMessageContaining("--force");
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void aFullDiskLeavesEarlierResultsWhole() throws IOException {
        run(false, "old", "parts/a.csv");
        try (ResultFolder folder = ResultFolder.open(out, NAMES, true)) {
            assertThatThrownBy(() -> folder.stage(staging -> {
                        put(staging, "new", "parts/a.csv");
                        throw new IOException("No space left on device");
                    }))
                    .hasMessageContainingAll("No space left", "earlier results are unchanged");
        }
        assertThat(Folders.files(out)).containsExactly(".ngfa-files", "done.json", "parts/a.csv");
        assertThat(out.resolve("parts/a.csv")).hasContent("old");
    }

    @Test
    void aCommandThatFailsLeavesNoFolder() {
        ResultFolder.open(out, NAMES, false).close();
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void whatAKilledCommandStagedIsDropped() throws IOException {
        put(out, "half", ".ngfa-work/new/parts/z.csv", ".ngfa-work/lock");
        run(false, "new", "parts/a.csv");
        assertThat(Folders.files(out)).containsExactly(".ngfa-files", "done.json", "parts/a.csv");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aSwapThatWasKilledAfterAnyStepIsFinished(int steps) throws IOException {
        run(false, "old", "parts/b.csv");
        Path work = out.resolve(".ngfa-work");
        put(work.resolve("new"), "new", "parts/a.csv", "done.json");
        FileList.write(work.resolve("plan"), List.of("parts/a.csv", "done.json"));
        for (String gone : List.of("done.json", "parts/b.csv", ".ngfa-files").subList(0, Math.min(steps, 3))) {
            Files.delete(out.resolve(gone));
        }
        for (String come : List.of("parts/a.csv", "done.json").subList(0, Math.max(steps - 3, 0))) {
            Files.move(work.resolve("new").resolve(come), out.resolve(come));
        }
        assertThatThrownBy(() -> ResultFolder.open(out, NAMES, false)).hasMessageContaining("--force");
        assertThat(Folders.files(out)).containsExactly(".ngfa-files", "done.json", "parts/a.csv");
        assertThat(out.resolve("done.json")).hasContent("new");
    }

    @Test
    void theMarkerIsPutInPlaceLast() throws IOException {
        run(false, "new", "parts/a.csv", "view1.csv");
        assertThat(FileList.read(out.resolve(".ngfa-files"))).endsWith("done.json");
    }

    @Test
    void aSecondCommandIsKeptOut() throws IOException {
        try (ResultFolder first = ResultFolder.open(out, NAMES, false)) {
            put(first.staging(), "first", "done.json");
            assertThatThrownBy(() -> ResultFolder.open(out, NAMES, true)).hasMessageContaining("Another ngfa command");
            first.commit("done.json");
        }
        assertThat(out.resolve("done.json")).hasContent("first");
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        run(false, "old", "parts/a.csv");
        try (ResultFolder folder = ResultFolder.open(out, NAMES, true)) {
            assertThatThrownBy(() -> folder.protect(List.of(out.resolve("parts/../parts/a.csv"))))
                    .hasMessageContaining("which this command reads");
        }
    }

    @Test
    void aFileIsNoFolder() throws IOException {
        put(root, "mine", "deep");
        assertThatThrownBy(() -> ResultFolder.open(out, NAMES, true))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is a file");
    }

    @Test
    void aFolderInAFilesPlaceStopsTheSwapBeforeItStarts() throws IOException {
        run(false, "old");
        put(out, "mine", "view1.csv/notes.txt");
        assertThatThrownBy(() -> run(true, "new", "view1.csv")).hasMessageContaining("in the way");
        assertThat(out.resolve("done.json")).hasContent("old");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anEditedListReachesNothingOutside() throws IOException {
        run(false, "old");
        put(root, "mine", "other/a.txt");
        Files.createSymbolicLink(out.resolve("link"), root.resolve("other"));
        List<String> outside = List.of("../../other/a.txt", "link/a.txt", root + "/other/a.txt");
        Files.write(out.resolve(".ngfa-files"), outside, StandardOpenOption.APPEND);
        run(true, "new");
        assertThat(root.resolve("other/a.txt")).hasContent("mine");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theFolderMayBeALink() throws IOException {
        out = Files.createSymbolicLink(root.resolve("link"), Files.createDirectory(root.resolve("real")));
        run(false, "old", "parts/b.csv");
        run(true, "new", "parts/a.csv");
        assertThat(Folders.files(root.resolve("real"))).containsExactly(".ngfa-files", "done.json", "parts/a.csv");
    }

    private void run(boolean force, String text, String... files) {
        try (ResultFolder folder = ResultFolder.open(out, NAMES, force)) {
            folder.stage(staging -> put(staging, text, files));
            folder.stage(staging -> put(staging, text, "done.json"));
            folder.commit("done.json");
        }
    }

    private static void put(Path folder, String text, String... files) throws IOException {
        for (String name : files) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), text);
        }
    }
}
