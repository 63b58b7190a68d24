package org.ngfa.io.table.internal.number;

import org.ngfa.io.table.internal.source.ReadSettings;

/** What a cell looks like while the decimal mark is still open. */
public enum FieldKind {
    MISSING,
    /** Digits alone, which may as well be a name. */
    DIGITS,
    /** Any other number. */
    NUMBER,
    TEXT;

    public static FieldKind of(String text) {
        if (NumberSpellings.isMissing(text)) {
            return MISSING;
        }
        int digits = 0;
        while (digits < text.length() && (char) (text.charAt(digits) - '0') < 10) {
            digits++;
        }
        if (digits == text.length()) {
            return DIGITS;
        }
        boolean number = !Double.isNaN(PlainNumber.parse(text, text.indexOf(',') < 0 ? '.' : ','))
                || !Double.isNaN(NumberSpellings.number(text, '.'))
                || !Double.isNaN(NumberSpellings.number(text, ','))
                || NumberSpellings.isInfinite(text);
        return number ? NUMBER : TEXT;
    }

    public static boolean isNumber(String text) {
        FieldKind look = of(text);
        return look == DIGITS || look == NUMBER;
    }

    /** As {@link #of(String)}, with the user's own marks for a missing cell. */
    public static FieldKind of(String text, ReadSettings settings) {
        FieldKind look = of(text);
        return look == TEXT && settings.missing().contains(text) ? MISSING : look;
    }
}
