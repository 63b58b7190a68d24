package org.ngfa.io.table.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Finds a text's character set. */
public final class Encodings {
    /** What a text is taken for when it is not UTF-8. Only names depend on it, never numbers. */
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char UNDECODABLE = 0xFFFD;

    private Encodings() {}

    /** The character set that a byte-order mark or the zero bytes of UTF-16 show; null if the bytes show none. */
    public static @Nullable Charset shownBy(byte[] first) {
        String start = new String(first, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\357\273\277")) {
            return StandardCharsets.UTF_8;
        }
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
            return Charset.forName(first[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return start.startsWith("\377") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < first.length; i++) {
            zeros[i % 2] += first[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > first.length / 4 && Math.min(zeros[0], zeros[1]) <= first.length / 32) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return null;
    }

    /** The text after any byte-order mark. Reading it fails at bytes that are not of the character set. */
    public static Reader reader(InputStream in, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset.newDecoder()));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    /** The line of the first bytes that are not of the character set. */
    static long lineOfFault(InputStream in, Charset charset) throws IOException {
        Reader reader = new BufferedReader(new InputStreamReader(in, charset));
        long line = 1;
        int previous = 0;
        for (int c = reader.read(); c >= 0 && c != UNDECODABLE; c = reader.read()) {
            line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
            previous = c;
        }
        return line;
    }
}
