package org.ngfa.io.table.internal.omics;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;

/** One pass through a Matrix Market file: its banner and sizes when it is opened, and then its entries. */
final class MatrixMarketFile {
    private static final Pattern BANNER = Pattern.compile(
            "%%matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|integer|unsigned-integer|pattern)\\s+(general|symmetric)");
    private static final int LONGEST_NUMBER = 400;

    /** What R's writeMM puts for NA, NaN and Inf; with a minus, for -Inf. */
    private static final double NOT_FINITE_IN_R = 1e308;

    private final String name;
    private final InputStream in;
    private final ReadLog log;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] word = new byte[LONGEST_NUMBER];
    private int filled;
    private int place;
    private long line = 1;
    private boolean warned;

    private final boolean coordinates;
    private final boolean pattern;
    private final boolean symmetric;
    private final long rows;
    private final long columns;
    private final long stored;

    MatrixMarketFile(InputFile file, InputStream in, ReadLog log) throws IOException {
        this.log = log;
        this.name = file.name();
        this.in = in;
        Matcher banner = BANNER.matcher(file.start().toLowerCase(Locale.ROOT));
        if (!banner.lookingAt()) {
            throw fault("only a general or symmetric matrix of real numbers can be read");
        }
        coordinates = banner.group(1).equals("coordinate");
        pattern = banner.group(2).equals("pattern");
        symmetric = banner.group(3).equals("symmetric");
        startLine();
        rows = whole(0, Long.MAX_VALUE, "size");
        columns = whole(0, Long.MAX_VALUE, "size");
        stored = coordinates ? whole(0, Long.MAX_VALUE, "size") : symmetric ? rows * (rows + 1) / 2 : rows * columns;
        if (symmetric && rows != columns) {
            throw fault("a symmetric matrix must be square");
        }
        endLine();
    }

    long rows() {
        return rows;
    }

    long columns() {
        return columns;
    }

    /** The entries, which can be read once. */
    StoredMatrix matrix(boolean samplesInColumns) {
        return samplesInColumns
                ? new Body(this, columns, rows, stored, true)
                : new Body(this, rows, columns, stored, false);
    }

    private record Body(MatrixMarketFile file, long samples, long features, long stored, boolean turned)
            implements StoredMatrix {
        @Override
        public void forEach(Entries entries) {
            try {
                file.readEntries(turned ? (row, column, value) -> entries.accept(column, row, value) : entries);
            } catch (IOException failure) {
                throw InputFile.refusal(file.name, failure);
            }
        }
    }

    private void readEntries(StoredMatrix.Entries byRowAndColumn) throws IOException {
        int row = -1;
        int column = 0;
        for (long entry = 0; entry < stored; entry++) {
            if (!startLine()) {
                throw new InputException(name + " is cut short: it ends after " + Limits.grouped(entry) + " of its "
                        + Limits.grouped(stored) + " entries. Copy or export it again.");
            }
            if (coordinates) {
                row = (int) whole(1, rows, "row") - 1;
                column = (int) whole(1, columns, "column") - 1;
            } else if (++row == rows) {
                column++;
                row = symmetric ? column : 0;
            }
            double value = pattern ? 1 : value();
            endLine();
            byRowAndColumn.accept(row, column, value);
            if (symmetric && row != column) {
                byRowAndColumn.accept(column, row, value);
            }
        }
        if (startLine()) {
            throw fault("there are more entries than the " + Limits.grouped(stored) + " that the file declares");
        }
    }

    /** Passes over comments and empty lines, and says whether a line is left. */
    private boolean startLine() throws IOException {
        boolean comment = false;
        for (int next = peek(); next >= 0; place++, next = peek()) {
            if (next == '\n') {
                line++;
                comment = false;
            } else if (next == '%') {
                comment = true;
            } else if (!comment && next > ' ') {
                return true;
            }
        }
        return false;
    }

    private void endLine() throws IOException {
        if (nextWord() > 0) {
            throw fault("the line has too many numbers");
        }
    }

    private long whole(long least, long most, String what) throws IOException {
        double number = number();
        if (!(number >= (double) least && number <= (double) most && number == Math.rint(number))) {
            throw fault("the " + what + " is not a whole number from " + least
                    + (most == Long.MAX_VALUE ? " on" : " to " + most));
        }
        return (long) number;
    }

    private double value() throws IOException {
        double value = number();
        if (value == -NOT_FINITE_IN_R) {
            throw fault("-1e308 is how R writes -Inf, as after the logarithm of 0. Mend the value");
        }
        if (value == NOT_FINITE_IN_R && !warned) {
            warned = true;
            log.warn(name + ", line " + line + ": 1e308 is how R writes NA and Inf, so such entries count as missing.");
        }
        return value == NOT_FINITE_IN_R ? Double.NaN : value;
    }

    private double number() throws IOException {
        int length = nextWord();
        try {
            return JavaDoubleParser.parseDouble(word, 0, length);
        } catch (NumberFormatException other) {
            String text = new String(word, 0, length, StandardCharsets.UTF_8);
            if (text.equalsIgnoreCase("nan") || text.equals("NA")) {
                return Double.NaN;
            }
            throw fault(length == 0 ? "the line has too few numbers" : Origin.quote(text) + " is not a finite number");
        }
    }

    /** Reads the line's next word, and returns its length. */
    private int nextWord() throws IOException {
        int next = peek();
        for (; next == ' ' || next == '\t' || next == '\r'; next = peek()) {
            place++;
        }
        int length = 0;
        for (; next > ' ' && length < word.length; next = peek()) {
            word[length++] = buffer[place++];
        }
        return length;
    }

    private int peek() throws IOException {
        if (place == filled) {
            place = 0;
            filled = Math.max(0, in.read(buffer));
        }
        return filled == 0 ? -1 : buffer[place] & 0xFF;
    }

    private InputException fault(String cause) {
        return new InputException(name + ", line " + line + ": " + cause + ".");
    }
}
