package org.ngfa.io.internal.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        return unique(names, FileNames::safe, FileNames::folded, "-");
    }

    /**
     * The names made {@code safe}. Where two then have the same {@code key}, the later or the changed one gets a number.
     */
    public static List<String> unique(
            List<String> names, UnaryOperator<String> safe, UnaryOperator<String> key, String beforeNumber) {
        List<String> plain = names.stream().map(safe).toList();
        Set<String> untouched = IntStream.range(0, names.size())
                .filter(i -> plain.get(i).equals(names.get(i)))
                .mapToObj(names::get)
                .map(key)
                .collect(Collectors.toSet());
        Set<String> taken = new HashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        List<String> unique = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = plain.get(i);
            while ((!name.equals(names.get(i)) && untouched.contains(key.apply(name))) || !taken.add(key.apply(name))) {
                name = plain.get(i) + beforeNumber + (copies.merge(plain.get(i), 1, Integer::sum) + 1);
            }
            unique.add(name);
        }
        return List.copyOf(unique);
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
