package org.ngfa.io.table.internal;

/** What a cell looks like while the decimal mark is still open. */
enum Look {
    MISSING,
    /** Digits alone, which may as well be a name. */
    DIGITS,
    /** Any other number. */
    NUMBER,
    TEXT;

    static Look of(String text) {
        if (Spellings.isMissing(text)) {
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
                || !Double.isNaN(Spellings.number(text, '.'))
                || !Double.isNaN(Spellings.number(text, ','))
                || Spellings.isInfinite(text);
        return number ? NUMBER : TEXT;
    }

    /** As {@link #of(String)}, with the user's own marks for a missing cell. */
    static Look of(String text, Choices choices) {
        Look look = of(text);
        return look == TEXT && choices.missing().contains(text) ? MISSING : look;
    }
}
