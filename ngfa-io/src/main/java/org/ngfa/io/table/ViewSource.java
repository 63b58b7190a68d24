package org.ngfa.io.table;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UserPaths;

/**
 * A file from which {@link ViewReader} is to read one or more views, with a name and options for that file alone.
 *
 * @param name the view's name; without one it is the file's name without its endings, or that of the sheet or variable
 * @param file the file
 * @param options options for this file alone, which take the place of those for all files
 */
public record ViewSource(Optional<String> name, Path file, ReadOptions options) {
    /** A file whose view is named after it. */
    public static ViewSource of(Path file) {
        return new ViewSource(Optional.empty(), file, ReadOptions.defaults());
    }

    /** A file whose view gets this name. */
    public static ViewSource of(String name, Path file) {
        return new ViewSource(Optional.of(name), file, ReadOptions.defaults());
    }

    /**
     * Reads {@code FILE} or {@code NAME=FILE}. Either may end in {@code #SHEET}, and in any number of
     * {@code #KEY=VALUE} with the keys of {@link ReadOptions}. A file whose own name holds {@code =} or {@code #} is
     * found as it is.
     */
    public static ViewSource parse(String argument) {
        return parse(argument, Path.of(""));
    }

    /** As {@link #parse(String)}, with a relative file name taken from {@code folder}. */
    public static ViewSource parse(String argument, Path folder) {
        int equals = argument.indexOf('=');
        int wholeFile = endOfExistingFile(argument, folder);
        int hash = argument.indexOf('#');
        String rest = argument.substring(equals + 1);
        boolean named =
                equals >= 0 && wholeFile < 0 && (hash < 0 || equals < hash || endOfExistingFile(rest, folder) > 0);
        if (!named) {
            return located(Optional.empty(), argument, folder);
        }
        String name = argument.substring(0, equals).strip();
        if (name.isEmpty() || rest.isBlank()) {
            throw new InputException("'" + argument + "' names no view: write FILE or NAME=FILE.");
        }
        return located(Optional.of(name), rest, folder);
    }

    private static ViewSource located(Optional<String> name, String text, Path folder) {
        int end = endOfExistingFile(text, folder);
        if (end < 0) {
            end = text.indexOf('#') > 0 ? text.indexOf('#') : text.length();
        }
        ReadOptions options = ReadOptions.defaults();
        if (end < text.length()) {
            for (String option : text.substring(end + 1).split("#", -1)) {
                int equals = option.indexOf('=');
                options = equals < 0
                        ? options.with("sheet", option)
                        : options.with(option.substring(0, equals), option.substring(equals + 1));
            }
        }
        return new ViewSource(name, resolve(folder, text.substring(0, end)), options);
    }

    /** The length of the longest start of the text that is a file and ends the text or stands before a #; else -1. */
    private static int endOfExistingFile(String text, Path folder) {
        for (int end = text.length(); end > 0; end = text.lastIndexOf('#', end - 1)) {
            try {
                if (Files.exists(UserPaths.resolve(folder, text.substring(0, end)))) {
                    return end;
                }
            } catch (InvalidPathException notAFileName) {
                // A shorter start may still be one.
            }
        }
        return -1;
    }

    private static Path resolve(Path folder, String file) {
        try {
            // A shell leaves the tilde of NAME=~/file alone.
            return file.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), file.substring(2))
                    : UserPaths.resolve(folder, file);
        } catch (InvalidPathException invalid) {
            throw new InputException("'" + file + "' is not a file name on this system.", invalid);
        }
    }
}
