package org.ngfa.io.table.internal.layout;

import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.MeasureBlocks;
import org.ngfa.io.table.internal.layout.ColumnRoles.Role;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * Refuses a table that is not a wide table of numbers, with the cause, where "not a number" would miss the point.
 *
 * @param body the first rows that are read
 */
record LayoutFaults(
        TableColumns columns, List<FieldRow> body, int nameColumn, ColumnRoles roles, ReadSettings settings) {
    static final String LONG_ADVICE =
            "If this is a long table, name its columns with --long-columns SAMPLE,FEATURE,VALUE, or head them sample, feature, value and view.";

    void refuse() {
        int[] values = roles.with(Role.VALUES);
        int[] texts = roles.with(Role.TEXT);
        boolean looksLong = values.length > 0 && values.length < 3 && namesRepeat();
        if (texts.length > 0 && settings.keep().isEmpty() && (values.length < 2 || looksLong)) {
            FieldRow row = body.stream()
                    .filter(each -> isText(each, texts[0]))
                    .findFirst()
                    .orElseThrow();
            throw notANumber(
                    row,
                    texts[0],
                    "column. "
                            + (looksLong
                                    ? LONG_ADVICE
                                    : "Leave it out with --drop " + Origin.quote(columns.heading(texts[0]))
                                            + "; labels belong in --metadata."));
        }
        if (values.length == 0) {
            throw new InputException(columns.origin() + " has no column of numbers"
                    + (roles.with(Role.ANNOTATION).length > 0
                            ? " besides annotation, which --keep '*' would keep."
                            : ": its first row is "
                                    + Origin.quote(columns.body().get(0).text(columns.left()))
                                    + ". If cells run together, give the --separator."));
        }
        if (settings.samplesInColumns() && settings.keep().isEmpty()) {
            MeasureBlocks.refuseSeveral(columns.origin(), roles.namesOf(Role.VALUES));
        }
        new StackedHeader(columns, settings).refuse(body, values);
    }

    private boolean namesRepeat() {
        return !FieldSample.down(body, Math.max(nameColumn, columns.left()), settings)
                .isDistinct();
    }

    private boolean isText(FieldRow row, int column) {
        return FieldKind.of(row.text(column), settings) == FieldKind.TEXT;
    }

    private InputException notANumber(FieldRow row, int column, String rest) {
        return row.refusal(columns.origin(), column, "is not a number, nor is the rest of its " + rest);
    }
}
