package org.ngfa.spark.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import org.ngfa.io.internal.files.Checksums;

/**
 * One pass over a file's bytes, which gives its checksum and the places where its text can be cut. So every task knows
 * the numbers of its lines, and no cut falls inside quotes.
 */
record FileScan(String sha256, List<FilePiece> pieces) implements Serializable {
    private static final int BUFFER = 1 << 20;

    static FileScan of(StoredFile file, long pieceBytes, boolean text) throws IOException {
        MessageDigest digest = Checksums.sha256();
        Cutter cutter = new Cutter(file, pieceBytes);
        byte[] buffer = new byte[BUFFER];
        try (InputStream in = file.open()) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                digest.update(buffer, 0, read);
                if (text && file.length() > pieceBytes) {
                    cutter.accept(buffer, read);
                }
            }
        }
        return new FileScan(HexFormat.of().formatHex(digest.digest()), text ? cutter.finish() : even(file, pieceBytes));
    }

    private static List<FilePiece> even(StoredFile file, long pieceBytes) {
        return LongStream.iterate(0, start -> start < file.length(), start -> start + pieceBytes)
                .mapToObj(start -> new FilePiece(file, start, Math.min(start + pieceBytes, file.length()), 0))
                .toList();
    }

    private static final class Cutter {
        /** A quote opens a cell only after one of these; elsewhere, as in 5" disk, it is a character like any. */
        private static final String BEFORE_QUOTE = "\n\r,;|\t :^~\"";

        private final StoredFile file;
        private final long pieceBytes;
        private final List<FilePiece> pieces = new ArrayList<>();
        private long position;
        private long lines;
        private long start;
        private long linesBefore;
        private byte previous = '\n';
        private boolean quoted;

        Cutter(StoredFile file, long pieceBytes) {
            this.file = file;
            this.pieceBytes = pieceBytes;
        }

        void accept(byte[] bytes, int length) {
            for (int i = 0; i < length; i++) {
                if (bytes[i] <= '"') {
                    accept(bytes[i], i == 0 ? previous : bytes[i - 1], position + i + 1);
                }
            }
            position += length;
            previous = length == 0 ? previous : bytes[length - 1];
        }

        private void accept(byte current, byte before, long next) {
            if (current == '"') {
                // The first cell may follow a byte-order mark.
                quoted = !quoted && (BEFORE_QUOTE.indexOf(before) >= 0 || (next == 4 && before == (byte) 0xBF));
            } else if (current == '\r' || (current == '\n' && before != '\r')) {
                lines++;
            }
            if (current == '\n' && !quoted && next - start >= pieceBytes && next < file.length()) {
                pieces.add(new FilePiece(file, start, next, linesBefore));
                start = next;
                linesBefore = lines;
            }
        }

        List<FilePiece> finish() {
            pieces.add(new FilePiece(file, start, file.length(), linesBefore));
            return pieces;
        }
    }
}
