package org.ngfa.io.table.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Hands a text to the CSV parser no further than the end of the current line, so that between two records the next
 * line can be looked at, and taken, without the parser.
 */
final class LineFeed extends Reader {
    private static final int LONGEST_HELD = 1 << 25;

    private final Reader source;
    private final boolean tabsAsSpaces;
    private char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private int wholeLines;
    private boolean exhausted;
    private long line = 1;
    private char last = '\n';
    private boolean loneReturn;

    LineFeed(Reader source, boolean tabsAsSpaces) {
        this.source = source;
        this.tabsAsSpaces = tabsAsSpaces;
    }

    char[] buffer() {
        return buffer;
    }

    int position() {
        return position;
    }

    /** The number of the line that comes next. */
    long line() {
        return line;
    }

    /** Whether the parser has no part of a line in hand. After a lone carriage return that is never certain again. */
    boolean isBetweenLines() {
        return last == '\n' && !loneReturn;
    }

    /** Goes on at the start of the line after this one. */
    void passLine(int next) {
        position = next;
        line++;
    }

    /** Whether the buffer holds the next line up to its line feed, after reading on if need be. */
    boolean holdsLine() throws IOException {
        while (position >= wholeLines && !exhausted && limit - position < LONGEST_HELD) {
            fill();
        }
        return position < wholeLines;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (position == limit && !exhausted) {
            fill();
        }
        int count = 0;
        while (count < length && position < limit && (count == 0 || last != '\n')) {
            char c = buffer[position++];
            loneReturn |= last == '\r' && c != '\n';
            line += c == '\n' ? 1 : 0;
            target[offset + count++] = c;
            last = c;
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void fill() throws IOException {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        if (limit > buffer.length / 2) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        int known = limit;
        while (limit < buffer.length && !exhausted) {
            int read = source.read(buffer, limit, buffer.length - limit);
            exhausted = read < 0;
            limit += Math.max(read, 0);
        }
        for (int i = known; tabsAsSpaces && i < limit; i++) {
            buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
        }
        wholeLines = limit;
        while (wholeLines > 0 && buffer[wholeLines - 1] != '\n') {
            wholeLines--;
        }
    }
}
