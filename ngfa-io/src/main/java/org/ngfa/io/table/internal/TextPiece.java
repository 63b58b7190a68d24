package org.ngfa.io.table.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/** The rows in one piece of a {@link TextTable}, one after another. */
public final class TextPiece {
    private final TextRows rows;
    private final Layout layout;
    private final Numbers numbers;
    private final Choices choices;
    private final boolean settledByHead;
    private Row row = new Row();

    TextPiece(TextRows rows, Layout layout, Numbers numbers, Choices choices) {
        this.rows = rows;
        this.layout = layout;
        this.numbers = numbers;
        this.choices = choices;
        this.settledByHead = numbers.settledMark() != null;
    }

    /** Moves to the next row and reads its values, unless it is dropped. False at the end. */
    public boolean next(double[] values) throws IOException {
        try {
            Row plain =
                    layout.isPlain() ? rows.nextIfPlain(layout.nameColumn() == 0, numbers.plainMark(), values) : null;
            if (plain != null) {
                row = plain;
                numbers.markMissing(values);
                return true;
            }
            for (Row next = rows.next(); next != null; next = rows.next()) {
                if (layout.columns().admits(next)) {
                    row = next;
                    if (!isDropped()) {
                        layout.parse(row, numbers, values);
                    }
                    return true;
                }
            }
            return false;
        } catch (Numbers.CommaAfterAll late) {
            throw new TextTable.Indivisible();
        } catch (UncheckedIOException failure) {
            throw TextTable.unlessOfContent(rows.origin().file(), failure);
        }
    }

    /** The row's name as it is written; null if rows have none. */
    public @Nullable String name() {
        return layout.nameColumn() < 0 ? null : row.text(layout.nameColumn());
    }

    public long line() {
        return row.line();
    }

    public boolean isDropped() {
        return !choices.drop().isEmpty() && choices.drop().contains(row.name(layout.nameColumn()));
    }

    /** What was assumed about the numbers. A decimal comma or a doubt that only this piece has met concerns all. */
    public List<String> finish() {
        if (!settledByHead && Objects.equals(numbers.settledMark(), ',')) {
            throw new TextTable.Indivisible();
        }
        List<String> notices = new ArrayList<>();
        try {
            numbers.finish(notices);
        } catch (InputException doubt) {
            throw new TextTable.Indivisible();
        }
        return notices;
    }
}
