package org.ngfa.io.table.internal.layout;

import java.util.HashMap;
import java.util.Map;
import org.ngfa.core.Annotations;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** The column {@code group} of a long table in MOFA's layout. It becomes an annotation if no sample has two groups. */
final class GroupColumn {
    private static final String NAME = "group";

    private final int column;
    private final Map<String, String> bySample = new HashMap<>();
    private boolean consistent = true;

    /** The column is −1 if the table has none. */
    GroupColumn(int column) {
        this.column = column;
    }

    static boolean isHeading(String heading) {
        return heading.equalsIgnoreCase(NAME);
    }

    void read(FieldRow row, String sample) {
        if (column >= 0 && consistent && !row.isEmpty(column)) {
            String group = row.name(column);
            consistent = bySample.computeIfAbsent(sample, first -> group).equals(group);
        }
    }

    boolean uses(int other) {
        return other == column && isUseful();
    }

    ParsedView addedTo(ParsedView view) {
        return isUseful() ? view.withAnnotations(Annotations.NONE.withLabels(NAME, bySample)) : view;
    }

    void report(Origin origin, ReadLog log) {
        if (isUseful()) {
            log.notice(origin + " gives each sample a group, which is kept as the metadata's column '" + NAME
                    + "'. To let the factors differ by group, fit with --groups " + NAME + ".");
        }
    }

    /** MOFA writes the column even when there is a single group. */
    private boolean isUseful() {
        return consistent && bySample.values().stream().distinct().limit(2).count() == 2;
    }
}
