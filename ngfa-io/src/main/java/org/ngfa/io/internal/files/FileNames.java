package org.ngfa.io.internal.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns views' names into names of files that Linux, macOS and Windows all accept and keep apart. */
public final class FileNames {
    private static final Pattern FORBIDDEN = Pattern.compile("[\\\\/:*?\"<>|\\p{Cc}\\p{Cs}]|^[. ]|[. ]$");
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\..*)?");
    private static final int LONGEST_BYTES = 200;

    private FileNames() {}

    /**
     * A file name, without an ending, for each name in turn. An ordinary name stays as it is. In any other, what a file
     * system forbids becomes {@code _}; names that would then clash, even in another letter case, get {@code -2},
     * {@code -3} and so on.
     */
    public static List<String> of(List<String> names) {
        Set<String> ordinary = new HashSet<>();
        names.stream().filter(name -> safe(name).equals(name)).forEach(name -> ordinary.add(folded(name)));
        Set<String> taken = new HashSet<>();
        List<String> files = new ArrayList<>();
        for (String name : names) {
            String file = safe(name);
            int copy = 1;
            while ((!file.equals(name) && ordinary.contains(folded(file))) || !taken.add(folded(file))) {
                copy++;
                file = safe(name) + "-" + copy;
            }
            files.add(file);
        }
        return List.copyOf(files);
    }

    private static String safe(String name) {
        String file = name.length() > LONGEST_BYTES ? name.substring(0, LONGEST_BYTES) : name;
        while (file.getBytes(StandardCharsets.UTF_8).length > LONGEST_BYTES) {
            file = file.substring(0, file.offsetByCodePoints(file.length(), -1));
        }
        file = FORBIDDEN.matcher(file).replaceAll("_");
        if (file.isEmpty() || DEVICE.matcher(file).matches()) {
            file = "_" + file;
        }
        try {
            return Path.of(file).toString();
        } catch (InvalidPathException beyondTheSystemsCharacters) {
            return file.replaceAll("[^ -~]", "_");
        }
    }

    private static String folded(String file) {
        return Normalizer.normalize(file, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
