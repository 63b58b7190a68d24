package org.ngfa.io.table.internal.annotation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ngfa.io.table.internal.source.Wildcard;

/** The sections of {@code headings.txt}, the one table of what programs call their columns. */
public enum KnownHeadings {
    ABOUT_FEATURES("about features"),
    ABOUT_FEATURES_AT_EDGE("about features, at an edge"),
    ABOUT_SAMPLES("about samples"),
    ABOUT_SAMPLES_AT_EDGE("about samples, at an edge"),
    ABOUT_SAMPLES_TOGETHER("about samples, together"),
    ABOUT_SAMPLES_DOUBTFUL("about samples, doubtful"),
    NAMES_OF_ROWS("names of rows"),
    MEASURES("measures"),
    LONG_TABLES("long tables");

    private static final Pattern BAR = Pattern.compile(" \\| ");
    private static final Map<String, Section> SECTIONS = load();

    private final String title;

    private record Section(List<String> entries, Set<String> keys, List<Wildcard> wildcards) {
        void add(String entry) {
            entries.add(entry);
            if (entry.contains("*")) {
                wildcards.add(Wildcard.of(entry.toLowerCase(Locale.ROOT)));
            } else {
                keys.add(key(entry));
            }
        }
    }

    KnownHeadings(String title) {
        this.title = title;
    }

    /** The headings that are annotation wherever they stand among the names of samples, or else of features. */
    public static KnownHeadings certainAmong(boolean samples) {
        return samples ? ABOUT_FEATURES : ABOUT_SAMPLES;
    }

    /** The headings that are annotation at a table's edge. */
    public static KnownHeadings atEdgeAmong(boolean samples) {
        return samples ? ABOUT_FEATURES_AT_EDGE : ABOUT_SAMPLES_AT_EDGE;
    }

    /** Whether a heading is left out of some table or other. */
    public static boolean isKnown(String heading) {
        return Stream.of(
                        ABOUT_FEATURES,
                        ABOUT_FEATURES_AT_EDGE,
                        ABOUT_SAMPLES,
                        ABOUT_SAMPLES_AT_EDGE,
                        ABOUT_SAMPLES_TOGETHER)
                .anyMatch(section -> section.contains(heading));
    }

    public boolean contains(String heading) {
        Section section = section();
        String key = key(heading);
        if (section.keys().contains(key)) {
            return true;
        }
        // Every wildcard holds punctuation or a space, which most names lack.
        if (key.length() == heading.length()) {
            return false;
        }
        String lower = heading.toLowerCase(Locale.ROOT);
        for (Wildcard wildcard : section.wildcards()) {
            if (wildcard.matches(lower)) {
                return true;
            }
        }
        return false;
    }

    /** The entries as they are written. */
    public List<String> entries() {
        return List.copyOf(section().entries());
    }

    private Section section() {
        return Objects.requireNonNull(SECTIONS.get(title), title);
    }

    /** Letters and digits in lower case, without the X that R puts before punctuation. */
    private static String key(String heading) {
        char[] key = heading.toCharArray();
        int length = 0;
        boolean prefixed = key.length > 1 && key[0] == 'X' && (key[1] == '.' || key[1] == '_');
        for (int i = prefixed ? 1 : 0; i < key.length; i++) {
            if (Character.isLetterOrDigit(key[i])) {
                key[length++] = Character.toLowerCase(key[i]);
            }
        }
        return new String(key, 0, length);
    }

    private static Map<String, Section> load() {
        Map<String, Section> sections = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(KnownHeadings.class.getResourceAsStream("headings.txt"))) {
            String title = "";
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (line.startsWith("[")) {
                    title = line.substring(1, line.length() - 1);
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    Section section = sections.computeIfAbsent(
                            title, first -> new Section(new ArrayList<>(), new HashSet<>(), new ArrayList<>()));
                    BAR.splitAsStream(line.substring(line.indexOf(": ") + 2)).forEach(section::add);
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return sections;
    }
}
