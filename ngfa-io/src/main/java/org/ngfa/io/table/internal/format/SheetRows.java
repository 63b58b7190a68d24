package org.ngfa.io.table.internal.format;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.source.Origin;

/** The rows of a workbook's sheet. */
final class SheetRows implements FieldRows {
    private static final double LAST_DATE = 2_958_465;

    private final Iterator<org.dhatim.fastexcel.reader.Row> source;
    private final Origin origin;
    private final int skipped;
    private final boolean from1904;
    private final FieldRow row = new FieldRow();
    private final Map<String, Boolean> showsDate = new HashMap<>();

    SheetRows(Iterator<org.dhatim.fastexcel.reader.Row> source, Origin origin, int skipped, boolean from1904) {
        this.source = source;
        this.origin = origin;
        this.skipped = skipped;
        this.from1904 = from1904;
    }

    @Override
    public @Nullable FieldRow next() {
        while (source.hasNext()) {
            org.dhatim.fastexcel.reader.Row cells = source.next();
            row.reset(Math.max(cells.getRowNum(), row.line() + 1));
            int span = cells.getCellCount();
            while (span > 0 && isEmpty(cells.getCell(span - 1))) {
                span--;
            }
            for (int column = 0; column < span && row.line() > skipped; column++) {
                add(cells.getCell(column), column);
            }
            if (row.length() > 0) {
                return row;
            }
        }
        return null;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    private static boolean isEmpty(@Nullable Cell cell) {
        return cell == null || (cell.getRawValue() == null && cell.getFormula() == null);
    }

    private void add(@Nullable Cell cell, int column) {
        if (cell == null || isEmpty(cell)) {
            row.add("", FieldRow.PLAIN);
        } else if (cell.getValue() instanceof BigDecimal number) {
            addNumber(number.doubleValue(), cell.getDataFormatString());
        } else if (cell.getValue() instanceof Boolean truth) {
            row.add(truth ? "TRUE" : "FALSE", FieldRow.PLAIN);
        } else if (cell.getRawValue() == null) {
            throw origin.refusal(
                    row.line(),
                    column,
                    "the formula has no stored result. Open the workbook in a spreadsheet and save it.");
        } else {
            row.add(cell.getRawValue(), FieldRow.QUOTED);
        }
    }

    /** A date stays a date: it is no measurement, and often one that the spreadsheet made of 1.5 or SEPT2. */
    private void addNumber(double number, @Nullable String format) {
        if (format != null
                && number >= 0
                && number <= LAST_DATE
                && showsDate.computeIfAbsent(format, SheetRows::isDate)) {
            LocalDateTime zero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
            LocalDateTime date = zero.plusSeconds(Math.round(number * 86_400));
            row.add(
                    date.toLocalTime().equals(LocalTime.MIDNIGHT)
                            ? date.toLocalDate().toString()
                            : date.toString(),
                    FieldRow.QUOTED);
        } else {
            row.add(NumberSpellings.shortest(number), FieldRow.TYPED);
        }
    }

    private static boolean isDate(String format) {
        String codes = format.replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", "");
        return codes.matches("(?is).*(d|yy|m).*") && !codes.matches("(?is).*([#?]|0\\.0|general|standard).*");
    }
}
