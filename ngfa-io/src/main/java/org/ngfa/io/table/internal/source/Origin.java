package org.ngfa.io.table.internal.source;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/**
 * Where a table comes from, for messages.
 *
 * @param kind such as {@code sheet} or {@code variable}; empty for a text file
 * @param part the name of the sheet or variable
 */
public record Origin(String file, String kind, @Nullable String part) {
    private static final int SHOWN_CHARACTERS = 60;
    private static final int SHOWN_NAMES = 3;

    /** The most names that a message lists. */
    public static final int LISTED_NAMES = 40;

    public static Origin of(String file) {
        return new Origin(file, "", null);
    }

    /** A user's text in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
    }

    /** The first few names in quotes, and how many more there are. */
    public static String some(List<String> names) {
        return list(names, SHOWN_NAMES);
    }

    public boolean isSheet() {
        return kind.equals("sheet");
    }

    public String line(long line) {
        return (kind.isEmpty() ? "line " : "row ") + line;
    }

    /** A column, counted from 0, as the user's editor or spreadsheet calls it. */
    public String column(int column) {
        if (!isSheet()) {
            return "column " + (column + 1);
        }
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return "column " + letters;
    }

    public String at(long line, int column) {
        return this + ", " + line(line) + ", " + column(column);
    }

    public InputException refusal(long line, int column, String cause) {
        return new InputException(at(line, column) + ": " + cause);
    }

    public InputException refusal(long line, String cause) {
        return new InputException(this + ", " + line(line) + ": " + cause);
    }

    @Override
    public String toString() {
        return part == null ? file : file + ", " + kind + " " + quote(part);
    }

    /** The names in quotes: all of them, unless they are very many. */
    public static String all(List<String> names) {
        return list(names, LISTED_NAMES);
    }

    private static String list(List<String> names, int most) {
        String first = names.stream().limit(most).map(Origin::quote).collect(Collectors.joining(", "));
        return names.size() <= most ? first : first + " and " + (names.size() - most) + " more";
    }
}
