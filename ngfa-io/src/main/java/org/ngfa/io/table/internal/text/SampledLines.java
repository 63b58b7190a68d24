package org.ngfa.io.table.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.ngfa.io.table.internal.source.Limits;

/** The first lines of a text, reduced to what tells the separator. Text in quotes counts for nothing. */
final class SampledLines {
    /** The separators that are detected, the likelier first where they fit equally well. */
    static final String CANDIDATES = "\t;,| ";

    private static final int LINES = 60;
    private static final int LINES_HOWEVER_LONG = 4;
    private static final int CHARACTERS = 1 << 16;
    private static final int KEPT_CHARACTERS = 400;

    /**
     * One line that is not blank.
     *
     * @param start its first characters, with a letter or a digit standing for text in quotes
     * @param cut whether there are more
     * @param counts how often each candidate separates two cells
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Line(String start, boolean cut, int[] counts) {}

    private final List<Line> lines = new ArrayList<>();
    private final StringBuilder start = new StringBuilder();
    private int[] counts = new int[CANDIDATES.length()];
    private boolean quoted;
    private boolean justClosed;
    private boolean hasContent;
    private char previous = '\n';
    private char lastSolid = '\n';
    private boolean paddedQuotes;
    private boolean binary;

    private SampledLines() {}

    static SampledLines read(Reader reader, int skippedLines) throws IOException {
        SampledLines sample = new SampledLines();
        char[] buffer = new char[1 << 13];
        long total = 0;
        int toSkip = skippedLines;
        char before = 0;
        for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
            for (int i = 0; i < read; i++) {
                char c = buffer[i];
                if (toSkip > 0) {
                    toSkip -= c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
                    before = c;
                } else if (sample.accept(c) && sample.isEnough(total + i)) {
                    return sample;
                }
            }
            total += read;
            if (sample.binary || total > Limits.LINE_CHARACTERS) {
                break;
            }
        }
        sample.endLine();
        return sample;
    }

    List<Line> lines() {
        return lines;
    }

    /** Whether a space stands between a quote and a separator, or may do so further down. */
    boolean hasPaddedQuotes() {
        return paddedQuotes;
    }

    boolean isBinary() {
        return binary;
    }

    private boolean isEnough(long characters) {
        return lines.size() >= LINES || (lines.size() >= LINES_HOWEVER_LONG && characters > CHARACTERS);
    }

    /** Takes the next character, and tells whether it ended a line. */
    private boolean accept(char c) {
        binary |= c == 0;
        if (quoted) {
            quoted = c != '"';
            justClosed = !quoted;
            if (start.length() <= KEPT_CHARACTERS && quoted) {
                start.append(c < 0x80 && CANDIDATES.indexOf(c) >= 0 ? '0' : c);
            }
            return false;
        }
        if (c == '\n' || c == '\r') {
            endLine();
            return true;
        }
        if (c == '"' && (justClosed || previous == '\n' || CANDIDATES.indexOf(previous) >= 0)) {
            quoted = true;
            paddedQuotes |= previous == ' ';
        } else if (start.length() <= KEPT_CHARACTERS) {
            start.append(c);
        }
        count(c);
        return false;
    }

    private void count(char c) {
        paddedQuotes |= c == ' ' && (justClosed || (previous != ' ' && CANDIDATES.indexOf(previous) >= 0));
        justClosed = false;
        int candidate = c > ';' && c != '|' ? -1 : CANDIDATES.indexOf(c);
        if (candidate >= 0 && c != ' ') {
            counts[candidate]++;
        }
        if (c != ' ' && c != '\t') {
            // A run of blanks is one separator, but none at either end of a line or beside another separator.
            boolean blanks = lastSolid != previous && candidate < 0 && "\n,;|".indexOf(lastSolid) < 0;
            counts[CANDIDATES.length() - 1] += blanks ? 1 : 0;
            lastSolid = c;
        }
        hasContent |= candidate < 0;
        previous = c;
    }

    private void endLine() {
        if (hasContent) {
            lines.add(new Line(start.toString(), start.length() > KEPT_CHARACTERS, counts));
        }
        counts = new int[CANDIDATES.length()];
        start.setLength(0);
        hasContent = false;
        justClosed = false;
        previous = '\n';
        lastSolid = '\n';
    }
}
