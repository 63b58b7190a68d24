package org.ngfa.io.table.internal.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Decides whether a table's first row holds names or values, and refuses where it could be either. */
final class HeaderRule {
    /** So many whole numbers in a row, above rows of fractions, are no accident. */
    private static final int TELLING_CODES = 5;

    private final Origin origin;
    private final FieldRow first;
    private final List<FieldRow> below;
    private final TableBounds frame;
    private final ReadSettings settings;
    private final String corner;
    private final FieldSample rest;

    HeaderRule(FirstRows head, TableBounds frame, ReadSettings settings) {

        this.origin = head.origin();
        this.first = head.rows().get(frame.top());
        this.below = head.rows().subList(frame.top() + 1, head.rows().size());
        this.frame = frame;
        this.settings = settings;
        this.corner = first.text(frame.left());
        this.rest = FieldSample.across(first, frame.left() + 1, settings);
    }

    boolean hasHeader(ReadLog log) {

        if (settings.header() != null) {
            return settings.header();
        }
        if ((rest.isMostly(FieldKind.TEXT) && rest.count(FieldKind.TEXT) > rest.count(FieldKind.NUMBER))
                || Headings.headsNames(corner)) {
            return true;
        }
        FieldSample side = FieldSample.down(below, frame.left(), settings);
        boolean header =
                isOneShort() ? side.isMostly(FieldKind.TEXT) || side.isNumbering() || isSetOffByQuotes() : judge(side);
        if (header && (rest.has(FieldKind.DIGITS) || rest.has(FieldKind.NUMBER))) {
            log.notice(origin + ": the numbers in " + origin.line(first.line())
                    + " were read as names. If they are values, give --header no.");
        }
        return header;
    }

    private boolean isOneShort() {
        return !origin.isSheet()
                && first.size() == frame.width() - 1
                && below.stream().anyMatch(row -> row.span() == frame.width());
    }

    private boolean judge(FieldSample side) {
        if (isSetOffByQuotes()) {
            return true;
        }
        if (corner.isEmpty()) {
            return belowEmptyCorner(side);
        }
        if (FieldKind.of(corner, settings) != FieldKind.TEXT) {
            return amongNumbers();
        }
        if (!side.isMostly(FieldKind.TEXT)) {
            return side.size() > 0 ? !rest.has(FieldKind.NUMBER) || side.isCodes() : rest.size() == 0;
        }
        return besideNames(side);
    }

    /** R and pandas leave the corner empty, but so does a missing value. */
    private boolean belowEmptyCorner(FieldSample side) {
        if (side.isMostly(FieldKind.TEXT) || (side.isCodes() && rest.isNumbering())) {
            return true;
        }
        if (!side.isCodes() || !rest.isDistinct() || rest.has(FieldKind.MISSING)) {
            return false;
        }
        if (rest.isCodes() && bodyIsFractions()) {
            return true;
        }
        throw doubt();
    }

    /** The row is numbers throughout. */
    private boolean amongNumbers() {
        FieldSample whole = FieldSample.across(first, frame.left(), settings);
        if (!whole.isCodes() || whole.size() < 2) {
            return false;
        }
        if (bodyIsFractions()) {
            return whole.size() >= TELLING_CODES || whole.countsFrom(0);
        }
        if (whole.size() >= TELLING_CODES && whole.isNumbering()) {
            throw doubt();
        }
        return false;
    }

    /** The row is a name and numbers, like the rows below it. */
    private boolean besideNames(FieldSample side) {
        if (rest.has(FieldKind.MISSING) || !rest.isDistinct() || Headings.isOneOf(corner, side.texts())) {
            return false;
        }
        if (rest.isCodes() && rest.size() >= 3 && bodyIsFractions()) {
            return true;
        }
        if (rest.has(FieldKind.NUMBER) && rest.texts().stream().anyMatch(text -> text.startsWith("-"))) {
            return false;
        }
        throw doubt();
    }

    /** Names in quotes above values without them, as R writes; in a workbook, text above numbers. */
    private boolean isSetOffByQuotes() {
        int last = first.span() - 1;
        return !below.isEmpty()
                && IntStream.rangeClosed(frame.left(), last).allMatch(first::isQuoted)
                && !rest.has(FieldKind.MISSING)
                && rest.texts().stream().noneMatch(text -> text.contains(","))
                && below.stream().noneMatch(row -> row.isQuoted(row.size() - 1));
    }

    private boolean bodyIsFractions() {
        return FieldSample.block(below, frame.left() + 1, settings).isMostly(FieldKind.NUMBER);
    }

    private InputException doubt() {
        return origin.refusal(
                first.line(),
                "this row ("
                        + Origin.some(FieldSample.across(first, frame.left(), settings).texts().stream()
                                .limit(3)
                                .toList())
                        + ") may hold names or values. Give --header yes or --header no.");
    }
}
