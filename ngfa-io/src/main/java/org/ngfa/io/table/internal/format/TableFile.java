package org.ngfa.io.table.internal.format;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.text.TextFile;
import org.ngfa.io.table.internal.typed.FeatherTable;
import org.ngfa.io.table.internal.typed.NumpyTable;
import org.ngfa.io.table.internal.typed.ParquetTable;
import org.ngfa.io.table.internal.typed.RTables;
import org.ngfa.io.table.internal.typed.TypedRows;

/** Hands the rows of a file to a parser, whichever format holds them. */
public final class TableFile {
    private TableFile() {}

    /** Parses the file's only table, or the sheet that the user picked. */
    public static <T> T readOne(InputFile file, ReadSettings settings, TableParser<T> parser, ReadLog log) {
        return file.reading(() -> read(file, settings, parser, null, false, log).get(0));
    }

    /**
     * Parses each table of the file: a workbook may have several.
     *
     * @param viewName picks the sheet of this name, if there is one
     * @param several whether more than one may be read
     */
    public static <T> List<T> read(
            InputFile file,
            ReadSettings settings,
            TableParser<T> parser,
            @Nullable String viewName,
            boolean several,
            ReadLog log)
            throws IOException {
        return switch (file.format()) {
            case WORKBOOK -> new WorkbookFile(file, settings).read(parser, viewName, several, log);
            case MAT -> throw new InputException(file.name() + " is a MAT file. Give metadata as CSV or .xlsx.");
            case PARQUET -> TypedRows.parse(file, () -> List.of(ParquetTable.of(file)), parser, log);
            case FEATHER -> TypedRows.parse(file, () -> List.of(FeatherTable.of(file)), parser, log);
            case NUMPY -> TypedRows.parse(file, () -> List.of(NumpyTable.of(file)), parser, log);
            case R_DATA -> TypedRows.parse(file, () -> RTables.of(file, settings, viewName, several, log), parser, log);
            case OTHER -> throw FileKind.refusal(file);
            default -> List.of(new TextFile(file, settings).read(parser, log));
        };
    }
}
