package org.ngfa.io.table.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.annotation.MeasureBlocks;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.NamePatterns;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Decides what each column of a wide table is: values, or one of the kinds that are left out. */
final class ColumnRoles {
    /** A heading in ordinary words is annotation within so many columns of the edge or of other annotation. */
    private static final int NEAR = 2;

    /** In a table of fewer features, a column called group or batch is meant as one. */
    private static final int FEWEST_FEATURES = 8;

    /** A number that is spoilt by a bound, a unit or a currency. A column of these is data, and is refused. */
    private static final Pattern QUANTITY = Pattern.compile(
            "[<>\\u2264\\u2265\\p{Sc}(] ?[+-]?[0-9][0-9.,eE+-]*\\)?|[+-]?[0-9][0-9.,']*( ?[%\\p{Sc}-]| [\\p{L}/]{1,6})|[+-]?[0-9]+[.,][0-9]+[\\p{L}/*]{1,6}");

    enum Role {
        VALUES,
        NAMES,
        BLANK,
        DROPPED,
        NOT_KEPT,
        TEXT,
        LABELS,
        ANNOTATION
    }

    private final TableColumns columns;
    private final ReadSettings settings;
    private final List<FieldRow> body;
    private final List<String> headings;
    private final Role[] roles;

    /**
     * Judges the columns.
     *
     * @param body the first rows that are read
     * @param first the first column that is neither row numbers nor annotation by the file's format
     */
    ColumnRoles(TableColumns columns, List<FieldRow> body, int nameColumn, int first, ReadSettings settings) {
        this.columns = columns;
        this.settings = settings;
        this.body = body;
        this.headings = new ArrayList<>(columns.headings());
        this.roles = new Role[columns.end()];
        NamePatterns drop = settings.drop().literalAmong(headings);
        for (int column = 0; column < roles.length; column++) {
            if (column == nameColumn || column < columns.left()) {
                roles[column] = Role.NAMES;
            } else if (columns.header() != null && drop.contains(headings.get(column))) {
                roles[column] = Role.DROPPED;
            } else {
                roles[column] = column < first ? Role.NAMES : byContent(column);
            }
        }
        markLabels();
        markKnownHeadings();
        applyKeep();
    }

    int[] with(Role role) {
        return Vectors.where(roles.length, column -> roles[column] == role);
    }

    /** The headings of the columns with this role; a column without one goes by its place. */
    List<String> namesOf(Role role) {
        return Arrays.stream(with(role))
                .mapToObj(column ->
                        headings.get(column).isEmpty() ? columns.origin().column(column) : headings.get(column))
                .toList();
    }

    /** A column's heading, without the measure by which it was kept. */
    String heading(int column) {
        return headings.get(column);
    }

    private Role byContent(int column) {
        if (columns.header() != null && columns.isBlank(column)) {
            return Role.BLANK;
        }
        return !settings.expected().contains(headings.get(column)) && isText(column) ? Role.TEXT : Role.VALUES;
    }

    /** All words, or nearly all and of many kinds, as gene names are after a spreadsheet has made dates of some. */
    private boolean isText(int column) {
        if (body.size() < 2
                || (FieldKind.isNumber(body.get(0).text(column))
                        && FieldKind.isNumber(body.get(body.size() - 1).text(column)))) {
            return false;
        }
        FieldSample fields = FieldSample.down(body, column, settings);
        boolean words = fields.isAllText()
                || (!fields.has(FieldKind.NUMBER)
                        && fields.count(FieldKind.TEXT) > 4 * fields.count(FieldKind.DIGITS)
                        && new HashSet<>(fields.texts()).size() > fields.count(FieldKind.DIGITS) + 3);
        return words
                && 2
                                * fields.texts().stream()
                                        .filter(text -> QUANTITY.matcher(text).matches())
                                        .count()
                        <= fields.count(FieldKind.TEXT);
    }

    /** Categoricals and levels of an index are no measurements, unless the table has nothing else, as with genotypes. */
    private void markLabels() {
        int[] labels = Arrays.stream(with(Role.VALUES))
                .filter(column -> !body.isEmpty() && body.get(0).describesRow(column))
                .toArray();
        if (labels.length < with(Role.VALUES).length) {
            Arrays.stream(labels)
                    .filter(column -> !settings.vouchesFor(headings.get(column)))
                    .forEach(column -> roles[column] = Role.LABELS);
        }
    }

    private void markKnownHeadings() {
        boolean samples = settings.samplesInColumns();
        mark(headedAs(KnownHeadings.certainAmong(samples)));
        int[] pedigree = samples ? new int[0] : headedAs(KnownHeadings.ABOUT_SAMPLES_TOGETHER);
        if (pedigree.length >= 3) {
            mark(pedigree);
        }
        int[] words = headedAs(KnownHeadings.atEdgeAmong(samples));
        if (with(Role.VALUES).length - words.length >= (samples ? 2 : FEWEST_FEATURES)) {
            // From both sides, since each that is marked brings the next one near.
            for (int i = 0; i < 2 * words.length; i++) {
                int column = words[i < words.length ? i : 2 * words.length - 1 - i];
                if (IntStream.rangeClosed(column - NEAR, column + NEAR)
                        .anyMatch(other -> other < 0 || other >= roles.length || roles[other] != Role.VALUES)) {
                    mark(column);
                }
            }
        }
    }

    private int[] headedAs(KnownHeadings known) {
        return Arrays.stream(with(Role.VALUES))
                .filter(column -> known.contains(headings.get(column)) && !settings.vouchesFor(headings.get(column)))
                .toArray();
    }

    private void mark(int... annotation) {
        for (int column : annotation) {
            roles[column] = Role.ANNOTATION;
        }
    }

    private void applyKeep() {
        NamePatterns wanted =
                Selection.narrowing(settings).foundIn(headings, true).literalAmong(headings);
        if (wanted.isEmpty()) {
            return;
        }
        int[] values = with(Role.VALUES);
        String only = wanted.texts().size() == 1 ? wanted.texts().get(0) : "";
        boolean oneMeasure = settings.samplesInColumns()
                && MeasureBlocks.known(only)
                        .filter(known -> known.sample().equals("*"))
                        .isPresent();
        for (int column : values) {
            String heading = headings.get(column);
            Optional<MeasureBlocks.Column> measured = oneMeasure
                    ? MeasureBlocks.known(heading)
                            .filter(known -> known.measure().equals(only))
                    : Optional.empty();
            if (measured.isPresent()) {
                headings.set(column, measured.get().sample());
            } else if ((oneMeasure || !wanted.contains(heading))
                    && !settings.keep().texts().contains(heading)) {
                roles[column] = Role.NOT_KEPT;
            }
        }
    }
}
