package org.ngfa.io.table.internal.source;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.text.Spelling;

/** The user's reading options, parsed. Null stands for "detect it". */
public record ReadSettings(
        boolean samplesInColumns,
        @Nullable Boolean longLayout,
        @Nullable Boolean header,
        @Nullable Boolean rowNames,
        @Nullable Integer skip,
        @Nullable Character separator,
        @Nullable Character decimal,
        @Nullable Charset encoding,
        List<String> missing,
        List<String> drop,
        @Nullable String sheet) {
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
            "sheet");

    /** Keys that say how one file's views are fitted. The readers pass them on. */
    public static final List<String> FIT_KEYS = List.of("likelihood", "transform", "top-features");

    public static ReadSettings parse(Map<String, String> values) {
        for (String key : values.keySet()) {
            if (!KEYS.contains(key) && !FIT_KEYS.contains(key)) {
                throw new InputException("There is no reading option '" + key + "'. " + Spelling.suggest(key, KEYS));
            }
        }
        return new ReadSettings(
                Boolean.TRUE.equals(either(values, "samples-in", "columns", "rows")),
                either(values, "layout", "long", "wide"),
                either(values, "header", "yes", "no"),
                either(values, "row-names", "yes", "no"),
                skip(values.get("skip")),
                separator(values.get("separator")),
                decimal(values.get("decimal")),
                encoding(values.get("encoding")),
                list(values.getOrDefault("missing", "")),
                list(values.getOrDefault("drop", "")),
                values.get("sheet"));
    }

    public ReadSettings withDecimal(@Nullable Character mark) {
        return new ReadSettings(
                samplesInColumns, longLayout, header, rowNames, skip, separator, mark, encoding, missing, drop, sheet);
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

    private static @Nullable Character separator(@Nullable String value) {
        if (value == null) {
            return null;
        }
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

    private static @Nullable Character decimal(@Nullable String value) {
        if (value == null) {
            return null;
        }
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "auto" -> null;
            case "point", "dot", "." -> Character.valueOf('.');
            case "comma", "," -> Character.valueOf(',');
            default -> throw refusal("decimal", value, "point or comma");
        };
    }

    private static @Nullable Charset encoding(@Nullable String value) {
        if (value == null || value.equalsIgnoreCase("auto")) {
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
