package org.ngfa.io.table.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.annotation.KnownHeadings;
import org.ngfa.io.table.internal.number.FieldKind;
import org.ngfa.io.table.internal.number.FieldSample;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * The columns of a table that has one value in each row.
 *
 * @param view negative if there is none
 * @param export whether it is another program's export, which may give one value on several rows
 */
public record LongColumns(TableColumns all, int sample, int feature, int value, int view, boolean export) {
    /** The columns, if the user or the headings say that the table is long. */
    public static Optional<LongColumns> find(FirstRows head, TableBounds bounds, ReadSettings settings) {
        if (Boolean.FALSE.equals(settings.longLayout())) {
            return Optional.empty();
        }
        TableColumns columns = TableColumns.of(head, bounds, true);
        List<String> given = settings.longColumns();
        boolean meant = Boolean.TRUE.equals(settings.longLayout());
        // The option may be given for all files, of which some are wide.
        if (!given.isEmpty() && (meant || columns.find(given.get(1)) >= 0 || columns.find(given.get(2)) >= 0)) {
            return Optional.of(named(columns, given));
        }

        return KnownHeadings.LONG_TABLES.entries().stream()
                .map(entry -> List.of(entry.split(", ", -1)))
                .filter(headings -> headings.stream().allMatch(heading -> columns.find(heading) >= 0))
                .filter(headings -> !isOfNumbers(columns, columns.find(headings.get(1)), settings))
                .findFirst()
                .map(headings -> named(columns, headings))
                .or(() -> byUsualHeadings(columns, meant, settings));
    }

    boolean uses(int column) {
        return column == sample || column == feature || column == value || column == view;
    }

    private static LongColumns named(TableColumns columns, List<String> headings) {
        int[] found = headings.stream()
                .mapToInt(heading -> columns.require(heading, "long-columns"))
                .toArray();
        return new LongColumns(columns, found[0], found[1], found[2], found.length > 3 ? found[3] : -1, true);
    }

    private static Optional<LongColumns> byUsualHeadings(TableColumns columns, boolean meant, ReadSettings settings) {
        int value = first(columns, "value", "values");
        if (value < 0 && !meant) {
            return Optional.empty();
        }
        int sample = orHeaded(columns, "sample", Headings::headsSamples);
        int feature = orHeaded(columns, "feature", Headings::headsFeatures);

        if (sample < 0 || feature < 0 || value < 0) {
            if (meant) {
                String absent = sample < 0 ? "sample" : feature < 0 ? "feature" : "value";
                throw new InputException(columns.origin() + " is to be a long table, but has no column headed '"
                        + absent + "'. Name its columns with --long-columns SAMPLE,FEATURE,VALUE.");
            }
            return Optional.empty();
        }
        boolean isLong = meant
                || columns.heading(feature).equalsIgnoreCase("feature")
                || !isOfNumbers(columns, feature, settings);
        int view = first(columns, "view", "assay", "modality", "omic", "omics");
        return isLong ? Optional.of(new LongColumns(columns, sample, feature, value, view, false)) : Optional.empty();
    }

    private static boolean isOfNumbers(TableColumns columns, int column, ReadSettings settings) {
        return FieldSample.down(columns.body(), column, settings).has(FieldKind.NUMBER);
    }

    private static int orHeaded(TableColumns columns, String heading, Predicate<String> alike) {
        int found = columns.find(heading);
        return found >= 0 ? found : columns.first(alike, columns.end());
    }

    private static int first(TableColumns columns, String... headings) {
        return Arrays.stream(headings)
                .mapToInt(columns::find)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }
}
