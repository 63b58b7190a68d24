package org.ngfa.io.table.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;

/** Decides which column, if any, holds the rows' names, and refuses where the first could be names or values. */
final class NameRule {
    static final int NONE = -1;

    /** So many rows numbered in turn are no accident. */
    private static final int TELLING_ROWS = 5;

    private final Columns columns;
    private final Choices choices;
    private final int left;
    private final String corner;
    private final Strip side;

    NameRule(Columns columns, Choices choices) {
        this.columns = columns;
        this.choices = choices;
        this.left = columns.left();
        this.corner = columns.heading(left);
        this.side = Strip.down(columns.body(), left, choices);
    }

    /** Whether the first column only numbers the rows, as R and pandas do in front of a column of names. */
    boolean firstIsRowNumbers() {
        return columns.header() != null
                && (corner.isEmpty() || corner.equalsIgnoreCase("Unnamed: 0"))
                && side.isCodes();
    }

    int ofView(List<String> notices) {
        if (choices.rowNames() != null) {
            return choices.rowNames() ? left : NONE;
        }
        if (side.isMostly(Look.TEXT)) {
            return left;
        }
        int other = otherColumnOfNames();
        if (other != NONE) {
            return other;
        }
        if (columns.header() != null && (corner.isEmpty() || Labels.headsNames(corner))) {
            return left;
        }
        if (side.has(Look.TEXT) && !side.has(Look.NUMBER) && side.isDistinct()) {
            throw doubt();
        }
        boolean names = side.isCodes() && columns.end() > left + 1 && codesAreNames();
        if (names) {
            notices.add(columns.origin() + ": the numbers in the first column, " + Origin.quote(corner)
                    + ", were read as names. If they are values, give --row-names no.");
        }
        return names ? left : NONE;
    }

    /** The first column, unless another is headed as the samples' and the first is not. */
    int ofMetadata() {
        boolean firstIsNames = corner.isEmpty() ? !firstIsRowNumbers() : Labels.headsSamples(corner);
        if (choices.rowNames() != null || (firstIsNames && side.isDistinct())) {
            return left;
        }
        return IntStream.range(left, columns.end())
                .filter(column -> Labels.headsSamples(columns.heading(column))
                        || (Labels.headsNames(columns.heading(column))
                                && !Labels.headsNames(corner)
                                && (corner.isEmpty() || !side.isAllText() || !side.isDistinct())))
                .filter(column -> Strip.down(columns.body(), column, choices).isDistinct())
                .findFirst()
                .orElse(left);
    }

    private int otherColumnOfNames() {
        if (columns.header() == null
                || Labels.headsNames(corner)
                || columns.body().isEmpty()) {
            return NONE;
        }
        Row first = columns.body().get(0);
        // Names stand near the front or at the very end.
        return IntStream.concat(
                        IntStream.range(left + 1, Math.min(columns.end(), left + 50)), IntStream.of(columns.end() - 1))
                .filter(column -> column > left && !choices.drop().contains(columns.heading(column)))
                .filter(column -> Labels.headsSamples(columns.heading(column))
                        || Look.of(first.text(column), choices) == Look.TEXT)
                .filter(column -> {
                    Strip cells = Strip.down(columns.body(), column, choices);
                    boolean headed = Labels.headsNames(columns.heading(column));
                    return cells.isAllText()
                            ? headed || (cells.isDistinct() && cells.size() > 1 && !corner.isEmpty() && !side.isCodes())
                            : headed && cells.isCodes() && !side.isCodes();
                })
                .findFirst()
                .orElse(NONE);
    }

    /** The first column holds whole numbers, none twice, under no telling heading. */
    private boolean codesAreNames() {
        boolean numbered = side.isNumbering() && side.size() >= TELLING_ROWS;
        Row header = columns.header();
        if (header == null) {
            if (numbered) {
                throw doubt();
            }
            return false;
        }
        if (Labels.isOneOf(corner, Strip.across(header, left + 1, choices).texts())) {
            return false;
        }
        if (numbered) {
            return true;
        }
        throw doubt();
    }

    private InputException doubt() {
        return columns.origin()
                .refusal(
                        columns.body().get(0).line(),
                        left,
                        "this column ("
                                + Origin.some(side.texts().stream().limit(3).toList())
                                + ") may hold names or values. Give --row-names yes or --row-names no.");
    }
}
