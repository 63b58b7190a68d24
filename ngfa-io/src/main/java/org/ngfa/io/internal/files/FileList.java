package org.ngfa.io.internal.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** The record of which files in a folder are results, in the order in which they are put in place. */
final class FileList {
    private static final String HEADER = "# ngfa file list 1";

    private FileList() {}

    static void write(Path list, List<String> names) {
        String text = HEADER + "\n" + String.join("\n", names) + "\n";
        AtomicFile.write(list, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** The names in {@code list}; none if it is absent or not such a list. */
    static List<String> read(Path list) throws IOException {
        if (!Files.isRegularFile(list)) {
            return List.of();
        }
        List<String> lines = new String(Files.readAllBytes(list), StandardCharsets.UTF_8)
                .lines()
                .toList();
        return lines.indexOf(HEADER) == 0 ? lines.subList(1, lines.size()) : List.of();
    }

    /** Whether a name is of a file that really lies in the folder, so that an edited list reaches nothing outside. */
    static boolean isFileIn(Path folder, String name) throws IOException {
        try {
            Path file = folder.resolve(name);
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && file.toRealPath().startsWith(folder.toRealPath());
        } catch (InvalidPathException notAName) {
            return false;
        }
    }
}
