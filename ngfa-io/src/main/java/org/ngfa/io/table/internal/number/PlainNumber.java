package org.ngfa.io.table.internal.number;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Reads a number of the form {@code -12.5e3}, correctly rounded. */
public final class PlainNumber {
    /** So many digits are an exact double, as is the power of ten that divides them: one division rounds rightly. */
    public static final int EXACT_DIGITS = 15;

    /** Stands for the decimal mark while none is settled. No text holds this character. */
    public static final char NO_MARK = 0xFFFF;

    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private PlainNumber() {}

    public static double parse(String text, char mark) {
        return text.isEmpty() ? Double.NaN : parse(text.toCharArray(), 0, text.length(), mark);
    }

    /** The number of at most {@link #EXACT_DIGITS} digits, of which the last few are decimals. */
    public static double exact(long digits, int decimals) {
        return (double) digits / POWERS_OF_TEN[decimals];
    }

    /** The number in at least one character, or NaN if they have another form. */
    public static double parse(char[] text, int from, int to, char mark) {
        // The library also takes Java's own spellings, such as 1f, 0x1p3 and Infinity, and ignores control characters.
        char last = text[to - 1];
        if ((last != mark && (char) (last - '0') > 9) || text[from] > '9' || text[from] < '+') {
            return Double.NaN;
        }
        if (to - from > 2 && ((text[from + 1] | ' ') == 'x' || (text[from + 2] | ' ') == 'x')) {
            return Double.NaN;
        }
        try {
            return mark == '.'
                    ? JavaDoubleParser.parseDouble(text, from, to - from)
                    : JavaDoubleParser.parseDouble(withMarksSwapped(text, from, to));
        } catch (NumberFormatException anotherForm) {
            return Double.NaN;
        }
    }

    private static char[] withMarksSwapped(char[] text, int from, int to) {
        char[] swapped = new char[to - from];
        for (int i = 0; i < swapped.length; i++) {
            char c = text[from + i];
            swapped[i] = c == ',' || c == '.' ? (char) (',' + '.' - c) : c;
        }
        return swapped;
    }
}
