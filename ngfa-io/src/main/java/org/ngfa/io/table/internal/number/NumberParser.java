package org.ngfa.io.table.internal.number;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Turns the cells of one table into numbers. The first cell that has only one reading, such as {@code 0,5} or
 * {@code 1,234.5}, settles the decimal mark; one with two, such as {@code 1,234}, never does.
 */
public final class NumberParser {
    /** Thrown when the decimal mark turns out to be a comma after cells were read as if it were a point. */
    public static final class CommaAfterAll extends RuntimeException {
        private static final long serialVersionUID = 1L;

        CommaAfterAll() {
            super(null, null, false, false);
        }
    }

    private final Origin origin;
    private final List<String> missingTexts;
    private final double[] missingValues;
    private final boolean pointsMayGroup;
    private char mark;
    private boolean settled;
    private boolean readAsPoint;
    private String evidence = "--decimal";
    private @Nullable InputException doubt;
    private @Nullable String grouping;

    /**
     * Starts on a table.
     *
     * @param likelyMark the mark to assume until a cell or the user settles it
     */
    public NumberParser(Origin origin, ReadSettings settings, char separator, char likelyMark) {
        this.origin = origin;
        this.missingTexts = settings.missing();
        this.missingValues = missingValues(settings);
        this.pointsMayGroup = separator == ';';
        this.settled = settings.decimal() != null;
        this.mark = settings.decimal() != null ? settings.decimal() : likelyMark;
    }

    /** Reads a table, assuming this decimal mark until a field settles it. */
    @FunctionalInterface
    public interface MarkedReading<T, E extends Exception> {
        T read(char likelyMark, ReadLog log) throws E;
    }

    /** Reads with a decimal point, and once more from the start if a late field shows a comma. */
    public static <T, E extends Exception> T withEitherMark(ReadLog log, MarkedReading<T, E> reading) throws E {
        ReadLog said = new ReadLog();
        T table;
        try {
            table = reading.read('.', said);
        } catch (CommaAfterAll late) {
            said = new ReadLog();
            table = reading.read(',', said);
        }
        log.addAll(said);
        return table;
    }

    /** The numbers that the user named as marks of a missing cell. */
    public static double[] missingValues(ReadSettings settings) {
        return settings.missing().stream()
                .mapToDouble(text -> PlainNumber.parse(text, '.'))
                .filter(Double::isFinite)
                .toArray();
    }

    /** A cell's number; NaN if it is missing. */
    public double parse(FieldRow row, int cell) {
        if (row.isEmpty(cell)) {
            return Double.NaN;
        }
        char[] text = row.characters();
        int from = row.start(cell);
        int to = row.start(cell + 1);
        if (to - from == 2 && text[from] == 'N' && text[from + 1] == 'A') {
            return Double.NaN;
        }
        boolean typed = row.isTyped(cell);
        double value = PlainNumber.parse(text, from, to, typed ? '.' : mark);
        if (!Double.isFinite(value) || !(settled || typed || hasNoMark(text, from, to))) {
            value = parseWithCare(row, cell);
        }
        for (double missing : missingValues) {
            value = value == missing ? Double.NaN : value;
        }
        return value;
    }

    /** The decimal mark, if a cell or the user has settled it. */
    public @Nullable Character settledMark() {
        return settled ? mark : null;
    }

    /** The mark with which a plain number needs no further thought. */
    public char plainMark() {
        return settled ? mark : PlainNumber.NO_MARK;
    }

    /** Makes the values missing that the user named as such. */
    public void markMissing(double[] values) {
        for (double missing : missingValues) {
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] == missing ? Double.NaN : values[i];
            }
        }
    }

    /** Refuses the table if its numbers still have two readings, and else says what was assumed. */
    public void finish(ReadLog log) {
        if (!settled && doubt != null) {
            throw doubt;
        }
        if (grouping != null) {
            log.notice(grouping);
        }
    }

    private static boolean hasNoMark(char[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text[i] == '.' || text[i] == ',') {
                return false;
            }
        }
        return true;
    }

    private double parseWithCare(FieldRow row, int cell) {
        String text = row.text(cell);
        if (NumberSpellings.isMissing(text) || missingTexts.contains(text)) {
            return Double.NaN;
        }
        double value = NumberSpellings.number(text, mark);
        double otherwise = NumberSpellings.number(text, mark == '.' ? ',' : '.');
        if (Double.isInfinite(value) || Double.isInfinite(otherwise)) {
            throw infinite(row, cell);
        }
        if (Double.isNaN(value) && Double.isNaN(otherwise)) {
            throw NumberSpellings.isInfinite(text) ? infinite(row, cell) : notANumber(row, cell);
        }
        if (Double.isNaN(value) || Double.isNaN(otherwise)) {
            return settle(row, cell, value, otherwise);
        }
        if (value != otherwise) {
            noteTwoReadings(row, cell, value, otherwise);
        }
        return value;
    }

    private double settle(FieldRow row, int cell, double value, double otherwise) {
        if (Double.isNaN(value) && (settled || mark == ',')) {
            throw row.refusal(
                    origin,
                    cell,
                    "does not have the decimal " + (mark == '.' ? "point" : "comma") + " of " + evidence
                            + ". Write all numbers with one decimal mark.");
        }
        if (Double.isNaN(value) && readAsPoint) {
            throw new CommaAfterAll();
        }
        if (!settled) {
            settled = true;
            mark = Double.isNaN(value) ? ',' : mark;
            evidence = Origin.quote(row.text(cell)) + " in " + origin.line(row.line());
        }
        return Double.isNaN(value) ? otherwise : value;
    }

    private void noteTwoReadings(FieldRow row, int cell, double value, double otherwise) {
        readAsPoint = true;
        boolean grouped = Math.abs(value) > Math.abs(otherwise);
        if (grouped && grouping == null) {
            grouping = origin.at(row.line(), cell) + ": " + Origin.quote(row.text(cell)) + " was read as "
                    + (long) value + ", since the decimal mark is a " + (mark == '.' ? "point." : "comma.");
        }
        // Only where semicolons hint at decimal commas is 1.234 in doubt.
        if (doubt == null && (grouped || pointsMayGroup)) {
            doubt = row.refusal(
                    origin,
                    cell,
                    "may be " + (grouped ? otherwise : value) + " or "
                            + (long) (grouped ? value : otherwise)
                            + ", and no other cell tells. Give --decimal point or --decimal comma.");
        }
    }

    private InputException infinite(FieldRow row, int cell) {
        return row.refusal(
                origin,
                cell,
                "is infinite, as after the logarithm of 0. Mend the value, or have it"
                        + " count as missing with --missing=" + Origin.quote(row.text(cell)) + ".");
    }

    private InputException notANumber(FieldRow row, int cell) {
        return row.refusal(origin, cell, "is not a number. If it marks a missing value, give it to --missing.");
    }
}
