package org.ngfa.io.table.internal.format;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.layout.MetadataTable;
import org.ngfa.io.table.internal.layout.WideLayout;
import org.ngfa.io.table.internal.layout.WideTable;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FormulaGuard;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;
import org.ngfa.io.table.internal.text.TextFile;

/**
 * What GCT and GEO files have in common: a table of text with a feature in each row, whose samples are described and
 * whose rows are counted above it. With {@code --skip}, such a file is a table like any other.
 */
abstract class DescribedMatrix implements ViewFormat {
    private final Pattern opening;

    DescribedMatrix(String opening) {
        this.opening = Pattern.compile("(?i)(```\\w*\\s*)?" + opening);
    }

    @Override
    public boolean recognises(InputFile file, ReadSettings settings) {
        return file.format() == FileKind.TEXT
                && settings.skip() == null
                && opening.matcher(TextFile.opening(file).stripLeading()).lookingAt();
    }

    @Override
    public boolean selects() {
        return true;
    }

    /**
     * Reads the rows below a header.
     *
     * @param annotation the number of columns between the names and the values
     * @param promised the number of rows that the file announces; negative if it does not
     * @param described by subject, what is said of the sample in each of the header's columns
     */
    static ParsedView matrix(
            FirstRows rows,
            char likelyMark,
            int annotation,
            long promised,
            Map<String, List<String>> described,
            ReadSettings given,
            ReadLog log) {
        ReadSettings settings = given.with("samples-in", "columns");
        WideLayout layout = WideLayout.prescribed(rows, annotation, settings);
        WideTable table = new WideTable(rows, layout, settings);
        ParsedView view = table.read(new NumberParser(rows.origin(), settings, rows.separator(), likelyMark), log);
        if (promised >= 0 && promised != table.rowsSeen()) {
            log.warn(rows.origin() + " announces " + Spelling.count(promised, "row") + ", but has " + table.rowsSeen()
                    + ". Unless it was edited, it is cut short or damaged.");
        }
        if (described.isEmpty()) {
            return view;
        }
        List<String> header =
                Stream.concat(Stream.of("sample"), described.keySet().stream()).toList();
        List<List<String>> samples = IntStream.range(0, layout.size())
                .map(layout::columnOf)
                .mapToObj(column -> Stream.concat(
                                Stream.of(FormulaGuard.guard(layout.columns().heading(column))),
                                described.values().stream()
                                        .map(texts -> column < texts.size() ? texts.get(column) : ""))
                        .toList())
                .toList();
        return view.withAnnotations(MetadataTable.lenient(header, samples).annotations());
    }
}
