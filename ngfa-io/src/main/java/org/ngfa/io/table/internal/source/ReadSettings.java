package org.ngfa.io.table.internal.source;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;

/**
 * The user's reading options, parsed. Null stands for "detect it".
 *
 * @param given the options as text
 * @param expected the names of a fitted model's samples and features, which are never taken for annotation
 */
public record ReadSettings(
        Map<String, String> given,
        boolean samplesInColumns,
        @Nullable Boolean longLayout,
        List<String> longColumns,
        @Nullable Boolean header,
        @Nullable Boolean rowNames,
        @Nullable String nameColumn,
        @Nullable Integer skip,
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        List<String> missing,
        NamePatterns keep,
        NamePatterns drop,
        @Nullable String sheet,
        NameMatching matching,
        Set<String> expected) {
    public static final List<String> KEYS = List.of(
            "samples-in",
            "layout",
            "header",
            "row-names",
            "skip",
            "separator",
            "decimal",
            "encoding",
            "missing",
            "drop",
            "sheet",
            "keep",
            "name-column",
            "long-columns",
            "match-names",
            "sample-map");

    /** Keys that say how one file's views are fitted. The readers pass them on. */
    public static final List<String> FIT_KEYS = List.of("likelihood", "transform", "top-features");

    /** How alike two names must be to name one sample. */
    public enum NameMatching {
        EXACT,
        LOOSE,
        PREFIX
    }

    public static ReadSettings parse(Map<String, String> values) {
        return parse(values, Set.of());
    }

    public static ReadSettings parse(Map<String, String> values, Set<String> expected) {
        List<String> known = Stream.concat(KEYS.stream(), FIT_KEYS.stream()).toList();
        for (String key : values.keySet()) {
            if (!known.contains(key)) {
                throw new InputException("There is no reading option '" + key + "'. " + Spelling.suggest(key, known));
            }
        }
        return new ReadSettings(
                Map.copyOf(values),
                Boolean.TRUE.equals(either(values, "samples-in", "columns", "rows")),
                either(values, "layout", "long", "wide"),
                longColumns(values.getOrDefault("long-columns", "")),
                either(values, "header", "yes", "no"),
                either(values, "row-names", "yes", "no"),
                values.get("name-column"),
                skip(values.get("skip")),
                separator(values.getOrDefault("separator", "auto")),
                decimal(values.getOrDefault("decimal", "auto")),
                encoding(values.getOrDefault("encoding", "auto")),
                list(values.getOrDefault("missing", "")),
                NamePatterns.of(list(values.getOrDefault("keep", ""))),
                NamePatterns.of(list(values.getOrDefault("drop", ""))),
                values.get("sheet"),
                matching(values.getOrDefault("match-names", "exact")),
                expected);
    }

    /** These settings with another value for one key. */
    public ReadSettings with(String key, String value) {
        Map<String, String> changed = new HashMap<>(given);
        changed.put(key, value);
        return parse(changed, expected);
    }

    /** Whether the user has said where the samples are. */
    public boolean isOriented() {
        return either(given, "samples-in", "columns", "rows") != null;
    }

    /** Whether a row or column is to be read as data, whatever its name and numbers suggest. */
    public boolean vouchesFor(String name) {
        return expected.contains(name)
                || (!keep.isEmpty()
                        && (keep.texts().contains(name) || keep.texts().contains("*")));
    }

    private static List<String> longColumns(String value) {
        List<String> names = list(value);
        if (!names.isEmpty() && (names.size() < 3 || names.size() > 4 || new HashSet<>(names).size() < names.size())) {
            throw refusal("long-columns", value, "three or four different headings, SAMPLE,FEATURE,VALUE[,VIEW]");
        }
        return names;
    }

    private static NameMatching matching(String value) {
        return Arrays.stream(NameMatching.values())
                .filter(mode -> mode.name().equalsIgnoreCase(value.strip()))
                .findFirst()
                .orElseThrow(() -> refusal("match-names", value, "exact, loose or prefix"));
    }

    private static List<String> list(String value) {
        return Arrays.stream(value.split(",", -1))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static @Nullable Boolean either(Map<String, String> values, String key, String yes, String no) {
        String given = values.getOrDefault(key, "auto");
        String value = given.strip().toLowerCase(Locale.ROOT);
        if (yes.equals("yes") && (value.equals("true") || value.equals("false"))) {
            return Boolean.valueOf(value);
        }
        if (value.equals(yes) || value.equals(no)) {
            return value.equals(yes);
        }
        if (value.equals("auto")) {
            return null;
        }
        throw refusal(key, given, yes + " or " + no);
    }

    private static @Nullable Integer skip(@Nullable String value) {
        if (value == null) {
            return null;
        }
        if (!value.strip().matches("[0-9]{1,9}")) {
            throw refusal("skip", value, "a number of lines, 0 or more");
        }
        return Integer.valueOf(value.strip());
    }

    private static @Nullable Character separator(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "auto" -> null;
            case "comma" -> Character.valueOf(',');
            case "semicolon" -> Character.valueOf(';');
            case "tab", "\\t" -> Character.valueOf('\t');
            case "space", "spaces", "whitespace" -> Character.valueOf(' ');
            case "pipe" -> Character.valueOf('|');
            default -> {
                if (value.length() != 1 || value.matches("[\"\\r\\n0-9.+-]")) {
                    throw refusal("separator", value, "comma, semicolon, tab, space or one character such as |");
                }
                yield Character.valueOf(value.charAt(0));
            }
        };
    }

    private static @Nullable Character decimal(String value) {
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "auto" -> null;
            case "point", "dot", "." -> Character.valueOf('.');
            case "comma", "," -> Character.valueOf(',');
            default -> throw refusal("decimal", value, "point or comma");
        };
    }

    private static @Nullable Charset encoding(String value) {
        if (value.equalsIgnoreCase("auto")) {
            return null;
        }
        try {
            return Charset.forName(value.strip());
        } catch (IllegalArgumentException unknown) {
            throw refusal("encoding", value, "a character set such as UTF-8, windows-1250 or Shift_JIS");
        }
    }

    private static InputException refusal(String key, String value, String expected) {
        return new InputException("--" + key + " takes " + expected + ", not '" + value + "'.");
    }
}
