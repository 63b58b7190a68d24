package org.ngfa.io.table.internal.source;

/** A name in which {@code *} stands for any text. The {@code pieces} are what stands around the stars. */
@SuppressWarnings("ArrayRecordComponent")
public record Wildcard(String text, String... pieces) {
    public static Wildcard of(String text) {
        return new Wildcard(text, text.split("\\*", -1));
    }

    /** The pattern that matches only this name, even if it holds a star. */
    public static Wildcard literal(String name) {
        return new Wildcard(name, name);
    }

    public boolean matches(String name) {
        if (pieces.length == 1) {
            return text.equals(name);
        }
        if (!name.startsWith(first()) || !name.endsWith(last())) {
            return false;
        }
        int from = first().length();
        for (int i = 1; i < pieces.length - 1; i++) {
            int found = name.indexOf(pieces[i], from);
            if (found < 0) {
                return false;
            }
            from = found + pieces[i].length();
        }
        return from <= name.length() - last().length();
    }

    /** What the stars stand for in a name that matches. */
    public String starred(String name) {
        return name.substring(first().length(), name.length() - last().length());
    }

    private String first() {
        return pieces[0];
    }

    private String last() {
        return pieces[pieces.length - 1];
    }
}
