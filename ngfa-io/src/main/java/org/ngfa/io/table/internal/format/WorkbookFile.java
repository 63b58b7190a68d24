package org.ngfa.io.table.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.row.FieldRows;
import org.ngfa.io.table.internal.row.TableParser;
import org.ngfa.io.table.internal.source.CountedStream;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.FolderKinds;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Reads the sheets of an .xlsx workbook. */
record WorkbookFile(InputFile file, ReadSettings settings) {
    /** Generous, so that a sheet of numbers stored as text is read, or refused, and never skipped. */
    private static final Pattern LIKE_A_NUMBER =
            Pattern.compile("(?i)true|false|\\W*+\\d[\\d\\p{Z}.,'%ed+-]*+(?<!\\d{4}-\\d\\d-\\d\\d)");

    private static final Pattern NOTE = Pattern.compile(
            "(?i)\\W*(read.?me|notes?|legends?|info(rmation)?|about|(table of )?contents?|descriptions?|overview|instructions?|key|(data )?dictionary|codebook)\\W*");

    /**
     * Reads the chosen sheet, or else all that are visible and not empty.
     *
     * @param several whether more than one sheet may be read
     */
    <T> List<T> read(TableParser<T> parser, @Nullable String viewName, boolean several, ReadLog log)
            throws IOException {
        Path path = file.unpacked();
        boolean styled = checkArchive(path);
        try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true))) {
            List<Sheet> found = sheets(book, viewName);
            List<Sheet> sheets = several && found.size() > 1 ? withoutNotes(book, found, log) : found;
            String names = FileParts.list(sheets.stream().map(Sheet::getName).toList());
            String choose =
                    "Choose one as in " + file.name() + "#" + sheets.get(0).getName() + ".";
            if (sheets.size() > 1 && !several) {
                throw new InputException(file.name() + " has the sheets " + names + ". " + choose);
            }
            List<T> tables = new ArrayList<>();
            for (Sheet sheet : sheets) {
                try {
                    tables.add(
                            NumberParser.withEitherMark(log, (mark, said) -> attempt(book, sheet, parser, mark, said)));
                } catch (InputException refusal) {
                    throw sheets.size() == 1
                            ? refusal
                            : new InputException(
                                    refusal.getMessage() + " To read only some sheets, give each as " + file.name()
                                            + "#SHEET.",
                                    refusal);
                }
            }
            return tables;
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            // The library reports broken XML with whatever exception it runs into.
            throw new InputException(
                    file.name() + " is a damaged workbook. Open it in a spreadsheet and save it again.", damaged);
        }
    }

    private List<Sheet> sheets(ReadableWorkbook book, @Nullable String viewName) throws IOException {
        List<Sheet> all = book.getSheets().toList();
        List<String> names = all.stream().map(Sheet::getName).toList();
        String chosen = FileParts.chosen(file.name(), "sheet", names, settings.sheet(), viewName);
        if (chosen != null) {
            return List.of(all.get(names.indexOf(chosen)));
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : all) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE && !isEmpty(book, sheet)) {
                filled.add(sheet);
            }
        }
        if (filled.isEmpty()) {
            throw new InputException(file.name() + " is empty.");
        }
        return filled;
    }

    /** A sheet of words, beside others with numbers, is a note to the reader. */
    private List<Sheet> withoutNotes(ReadableWorkbook book, List<Sheet> sheets, ReadLog log) throws IOException {
        List<Sheet> numeric = new ArrayList<>();
        ReadLog skipped = new ReadLog();
        for (Sheet sheet : sheets) {
            boolean namedAsNote = NOTE.matcher(sheet.getName()).matches();
            if (attempt(book, sheet, (rows, mark, said) -> holdsNumbers(rows, namedAsNote), '.', new ReadLog())) {
                numeric.add(sheet);
            } else {
                skipped.notice(file.name() + ": sheet " + Origin.quote(sheet.getName())
                        + " holds no numbers to speak of, and is skipped.");
            }
        }
        if (numeric.isEmpty()) {
            return sheets;
        }
        log.addAll(skipped);
        return numeric;
    }

    /**
     * A note may give a version or count the samples. So a table needs two numbers in a row, or one in most of its rows;
     * and under the name of a note, more numbers than words.
     */
    private static boolean holdsNumbers(FieldRows rows, boolean namedAsNote) {
        long lines = 0;
        long numbers = 0;
        long words = 0;
        for (FieldRow row = rows.next(); row != null; row = rows.next()) {
            int found = 0;
            for (int field = 0; field < row.size(); field++) {
                found += row.isTyped(field)
                                || LIKE_A_NUMBER.matcher(row.text(field)).matches()
                        ? 1
                        : 0;
            }
            if (found > 1 && !namedAsNote) {
                return true;
            }
            lines++;
            numbers += found;
            words += row.filled() - found;
        }
        return namedAsNote ? numbers > words : 2 * numbers >= lines;
    }

    private boolean isEmpty(ReadableWorkbook book, Sheet sheet) throws IOException {
        return attempt(book, sheet, (rows, mark, log) -> rows.next() == null, '.', new ReadLog());
    }

    private <T> T attempt(ReadableWorkbook book, Sheet sheet, TableParser<T> parser, char mark, ReadLog log)
            throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            Origin origin = new Origin(file.name(), "sheet", sheet.getName());
            int skipped = settings.skip() == null ? 0 : settings.skip();
            return parser.parse(new SheetRows(rows.iterator(), origin, skipped, book.isDate1904()), mark, log);
        }
    }

    /** Checks the archive's size and checksums, which the library does not, and tells whether it has styles. */
    private boolean checkArchive(Path path) throws IOException {
        long limit = Limits.unpacked(Files.size(path));
        long unpacked = 0;
        try (ZipFile zip = new ZipFile(path.toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw FolderKinds.refusal(
                        file.name(),
                        entries.stream().map(ZipEntry::getName).toList(),
                        "is a zip archive of several files, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
            }
            for (ZipEntry entry : entries) {
                unpacked += Math.min(entry.getSize(), limit + 1);
                if (unpacked > limit) {
                    throw Limits.unpacksTooFar(file.name(), limit);
                }
                CRC32 checksum = new CRC32();
                try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
                    long size = new CountedStream(in, file.name(), limit).transferTo(OutputStream.nullOutputStream());
                    if (checksum.getValue() != entry.getCrc() || size != entry.getSize()) {
                        throw new ZipException("Wrong checksum of " + entry.getName());
                    }
                }
            }
            return entries.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
        } catch (IllegalArgumentException malformedName) {
            throw new ZipException(String.valueOf(malformedName.getMessage()));
        }
    }
}
