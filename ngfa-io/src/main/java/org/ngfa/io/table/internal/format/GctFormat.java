package org.ngfa.io.table.internal.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.layout.FirstRows;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.TextFile;

/** The Broad Institute's GCT, versions 1.2 and 1.3: a line with the version, one with the sizes, and a table. */
public final class GctFormat extends DescribedMatrix {
    public GctFormat() {
        super("\"?#1\\.[23]\"?[\\t ,;|\"]*[\\r\\n]");
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException {
        ParsedView view =
                new TextFile(file, settings).read((rows, mark, said) -> parse(rows, mark, settings, said), log);
        return List.of(view);
    }

    private static ParsedView parse(FieldRows rows, char likelyMark, ReadSettings settings, ReadLog log) {
        boolean described = next(rows).text(0).startsWith("#1.3");
        int[] sizes = sizes(next(rows), rows.origin());
        int annotation = described ? sizes[2] : 1;
        FieldRow header = next(rows);
        int samples = header.span() - 1 - annotation;
        if (samples != sizes[1]) {
            throw rows.origin()
                    .refusal(
                            header.line(),
                            "the GCT file announces " + Spelling.count(sizes[1], "sample") + " after "
                                    + Spelling.count(annotation + 1, "column")
                                    + " of names and annotation, but its header has " + header.span()
                                    + " columns. Correct the sizes in the line above.");
        }
        Map<String, List<String>> ofSamples = new LinkedHashMap<>();
        for (int i = 0; described && i < sizes[3]; i++) {
            FieldRow row = next(rows);
            // GCT's own mark of a missing annotation.
            ofSamples.putIfAbsent(
                    row.name(0),
                    row.texts().map(text -> text.equals("-666") ? "" : text).toList());
        }
        return matrix(new FirstRows(rows, header), likelyMark, annotation, sizes[0], ofSamples, settings, log);
    }

    /** The numbers of rows and samples, and in version 1.3 of the annotations of each. */
    private static int[] sizes(FieldRow row, Origin origin) {
        String line = row.texts().collect(Collectors.joining(" "));
        if (!line.matches("[0-9]{1,9}( +[0-9]{1,9}){1,3}")) {
            throw origin.refusal(
                    row.line(),
                    "a GCT file gives its numbers of rows and samples here, not " + Origin.quote(line) + ".");
        }
        int[] sizes =
                Arrays.stream(line.split(" +")).mapToInt(Integer::parseInt).toArray();
        return Arrays.copyOf(sizes, 4);
    }

    private static FieldRow next(FieldRows rows) {
        FieldRow row = rows.next();
        if (row == null) {
            throw new InputException(rows.origin() + " is a GCT file that ends before its first row of numbers.");
        }
        return row.copy();
    }
}
