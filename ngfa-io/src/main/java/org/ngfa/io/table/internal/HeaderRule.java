package org.ngfa.io.table.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;

/** Decides whether a table's first row holds names or values, and refuses where it could be either. */
final class HeaderRule {
    /** So many whole numbers in a row, above rows of fractions, are no accident. */
    private static final int TELLING_CODES = 5;

    private final Origin origin;
    private final Row first;
    private final List<Row> below;
    private final Frame frame;
    private final Choices choices;
    private final String corner;
    private final Strip rest;

    HeaderRule(Head head, Frame frame, Choices choices) {
        this.origin = head.origin();
        this.first = head.rows().get(frame.top());
        this.below = head.rows().subList(frame.top() + 1, head.rows().size());
        this.frame = frame;
        this.choices = choices;
        this.corner = first.text(frame.left());
        this.rest = Strip.across(first, frame.left() + 1, choices);
    }

    boolean hasHeader(List<String> notices) {
        if (choices.header() != null) {
            return choices.header();
        }
        if ((rest.isMostly(Look.TEXT) && rest.count(Look.TEXT) > rest.count(Look.NUMBER))
                || Labels.headsNames(corner)) {
            return true;
        }
        Strip side = Strip.down(below, frame.left(), choices);
        boolean header =
                isOneShort() ? side.isMostly(Look.TEXT) || side.isNumbering() || isSetOffByQuotes() : judge(side);
        if (header && (rest.has(Look.DIGITS) || rest.has(Look.NUMBER))) {
            notices.add(origin + ": the numbers in " + origin.line(first.line())
                    + " were read as names. If they are values, give --header no.");
        }
        return header;
    }

    private boolean isOneShort() {
        return !origin.isSheet()
                && first.size() == frame.width() - 1
                && below.stream().anyMatch(row -> row.span() == frame.width());
    }

    private boolean judge(Strip side) {
        if (isSetOffByQuotes()) {
            return true;
        }
        if (corner.isEmpty()) {
            return belowEmptyCorner(side);
        }
        if (Look.of(corner, choices) != Look.TEXT) {
            return amongNumbers();
        }
        if (!side.isMostly(Look.TEXT)) {
            return side.size() > 0 ? !rest.has(Look.NUMBER) || side.isCodes() : rest.size() == 0;
        }
        return besideNames(side);
    }

    /** R and pandas leave the corner empty, but so does a missing value. */
    private boolean belowEmptyCorner(Strip side) {
        if (side.isMostly(Look.TEXT) || (side.isCodes() && rest.isNumbering())) {
            return true;
        }
        if (!side.isCodes() || !rest.isDistinct() || rest.has(Look.MISSING)) {
            return false;
        }
        if (rest.isCodes() && bodyIsFractions()) {
            return true;
        }
        throw doubt();
    }

    /** The row is numbers throughout. */
    private boolean amongNumbers() {
        Strip whole = Strip.across(first, frame.left(), choices);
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
    private boolean besideNames(Strip side) {
        if (rest.has(Look.MISSING) || !rest.isDistinct() || Labels.isOneOf(corner, side.texts())) {
            return false;
        }
        if (rest.isCodes() && rest.size() >= 3 && bodyIsFractions()) {
            return true;
        }
        if (rest.has(Look.NUMBER) && rest.texts().stream().anyMatch(text -> text.startsWith("-"))) {
            return false;
        }
        throw doubt();
    }

    /** Names in quotes above values without them, as R writes; in a workbook, text above numbers. */
    private boolean isSetOffByQuotes() {
        int last = first.span() - 1;
        return !below.isEmpty()
                && IntStream.rangeClosed(frame.left(), last).allMatch(first::isQuoted)
                && !rest.has(Look.MISSING)
                && rest.texts().stream().noneMatch(text -> text.contains(","))
                && below.stream().noneMatch(row -> row.isQuoted(row.size() - 1));
    }

    private boolean bodyIsFractions() {
        return Strip.block(below, frame.left() + 1, choices).isMostly(Look.NUMBER);
    }

    private InputException doubt() {
        return origin.refusal(
                first.line(),
                "this row ("
                        + Origin.some(Strip.across(first, frame.left(), choices).texts().stream()
                                .limit(3)
                                .toList()) + ") may hold names or values. Give --header yes or --header no.");
    }
}
