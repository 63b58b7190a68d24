package org.ngfa.io.table.internal.source;

import java.util.List;

/** A name in which {@code *} stands for any text. */
public final class Wildcard {
    private final String text;
    private final List<String> pieces;

    private Wildcard(String text, List<String> pieces) {
        this.text = text;
        this.pieces = pieces;
    }

    public static Wildcard of(String text) {
        return new Wildcard(text, List.of(text.split("\\*", -1)));
    }

    /** The pattern that matches only this name, even if it holds a star. */
    public static Wildcard literal(String name) {
        return new Wildcard(name, List.of(name));
    }

    public String text() {
        return text;
    }

    public boolean matches(String name) {
        if (pieces.size() == 1) {
            return text.equals(name);
        }
        if (!name.startsWith(first()) || !name.endsWith(last())) {
            return false;
        }
        int from = first().length();
        for (String piece : pieces.subList(1, pieces.size() - 1)) {
            int found = name.indexOf(piece, from);
            if (found < 0) {
                return false;
            }
            from = found + piece.length();
        }
        return from <= name.length() - last().length();
    }

    /** What the stars stand for in a name that matches. */
    public String starred(String name) {
        return name.substring(first().length(), name.length() - last().length());
    }

    private String first() {
        return pieces.get(0);
    }

    private String last() {
        return pieces.get(pieces.size() - 1);
    }
}
