package org.ngfa.io.table.internal.number;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people and programs spell a number, or the lack of one. */
public final class NumberSpellings {
    private static final Set<String> MISSING =
            Set.of("", "na", "nan", "-nan", "+nan", "n/a", "#n/a", "#na", "<na>", "null", "none", "\\n", ".");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|1\\.#inf|\\u221E)");

    /** Groups of three digits, or of two and a last one of three as in India. */
    private static final Pattern GROUPED = Pattern.compile(
            "([+-]?[1-9][0-9]{0,2}([.,' ])(?:(?:[0-9]{3}\\2){0,9}|(?:[0-9]{2}\\2){1,9})[0-9]{3})([.,][0-9]*)?");

    private static final Pattern FORTRAN = Pattern.compile("[+-]?[0-9]*[.,][0-9]+[dD][+-][0-9]+");
    private static final int FULL_WIDTH_OFFSET = 0xFEE0;

    private NumberSpellings() {}

    public static boolean isMissing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    public static boolean isInfinite(String text) {
        return INFINITE.matcher(ascii(text)).matches();
    }

    /** The shortest text that gives this finite number back, and plain digits for a whole one. */
    public static String shortest(double number) {
        return Math.abs(number) <= 0x1p53 && number == Math.rint(number)
                ? Long.toString((long) number)
                : NumberOutput.toString(number, true);
    }

    /** NaN or an infinity, as R writes it. */
    public static String notFinite(double value) {
        return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }

    /** The number that the text spells if {@code mark} is the decimal mark; NaN if it spells none. */
    public static double number(String text, char mark) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.length() == "true".length() ? 1 : 0;
        }
        String plain = ascii(text);
        if (plain.isEmpty() || plain.charAt(0) > '9') {
            return Double.NaN;
        }
        Matcher grouped = GROUPED.matcher(plain);
        if (grouped.matches() && grouped.group(2).charAt(0) != mark) {
            plain = grouped.group(1).replace(grouped.group(2), "") + plain.substring(grouped.end(1));
        } else if (FORTRAN.matcher(plain).matches()) {
            plain = plain.replace('d', 'e').replace('D', 'e');
        }
        return PlainNumber.parse(plain, mark);
    }

    /** The text with full-width characters, typographic minus signs, apostrophes and spaces made plain. */
    private static String ascii(String text) {
        char[] plain = text.toCharArray();
        for (int i = 0; i < plain.length; i++) {
            char c = plain[i];
            plain[i] = switch (c) {
                case 0x2212, 0x2013 -> '-';
                case 0x2019 -> '\'';
                case 0xA0, 0x2009, 0x202F -> ' ';
                default -> c > 0xFF00 && c < 0xFF5F ? (char) (c - FULL_WIDTH_OFFSET) : c;
            };
        }
        return new String(plain);
    }
}
