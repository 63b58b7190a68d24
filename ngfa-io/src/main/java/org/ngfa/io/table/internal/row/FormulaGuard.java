package org.ngfa.io.table.internal.row;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a name as a formula, by an apostrophe in front. A name that already has apostrophes
 * there gets one more, so that taking one away always gives the name back.
 */
public final class FormulaGuard {
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-][0-9]+(\\.[0-9]+)?([eE][+-]?[0-9]+)?");

    private FormulaGuard() {}

    public static String guard(String name) {
        return isRisky(name) ? "'" + name : name;
    }

    public static String unguard(String cell) {
        return cell.startsWith("'") && isRisky(cell) ? cell.substring(1) : cell;
    }

    /** Takes the apostrophes away, unless that makes one name of two: then they are the user's own, and all stay. */
    public static List<String> unguardAll(List<String> written) {
        List<String> names = written.stream().map(FormulaGuard::unguard).toList();
        return names.equals(written) || new HashSet<>(names).size() == new HashSet<>(written).size() ? names : written;
    }

    private static boolean isRisky(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\'') {
            start++;
        }
        int first = start;
        while (first < text.length() && text.charAt(first) == ' ') {
            first++;
        }
        return first < text.length()
                && "=+-@\t\r".indexOf(text.charAt(first)) >= 0
                && !SIGNED_NUMBER.matcher(text).region(start, text.length()).matches();
    }
}
