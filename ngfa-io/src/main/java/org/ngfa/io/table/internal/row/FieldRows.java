package org.ngfa.io.table.internal.row;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadSettings;

/** The rows of a text file or a sheet, one after another, without the empty ones. */
public interface FieldRows {
    /** The next row, which is valid until the next call; null at the end. */
    @Nullable
    FieldRow next();

    /**
     * Takes the next row only if it is nothing but {@code leading} fields of any text, and then plain numbers to fill
     * {@code values}. This is a faster way to the result that parsing the fields of {@link #next()} gives.
     *
     * @return a row of the leading fields alone; null if the row is still to be read
     */
    default @Nullable FieldRow nextIfPlain(int leading, char mark, double[] values) {
        return null;
    }

    /** The user's settings, with what the format itself says about the header and the names. */
    default ReadSettings prescribe(ReadSettings settings) {
        return settings;
    }

    /** What the format says about a view whose rows turn out to have no names. */
    default Optional<ParsedView.Trait> counting() {
        return Optional.empty();
    }

    Origin origin();

    /** What separates the cells; a comma for a sheet. */
    default char separator() {
        return ',';
    }

    /** The share of the file that has been read; 1 if that is not known. */
    default double progress() {
        return 1;
    }
}
