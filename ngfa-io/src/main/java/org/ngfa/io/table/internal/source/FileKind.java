package org.ngfa.io.table.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.InputException;

/** What a file holds, told by its first bytes and never by its name. */
public enum FileKind {
    TEXT,
    GZIP,
    WORKBOOK,
    MAT,
    /** Known, but no table: a {@link ViewFormat} may read it, and else it is refused with {@link #refusal}. */
    OTHER;

    static final int TELLING_BYTES = 512;

    private record Foreign(String start, String advice) {}

    private static final String TO_CSV = " Write each table as CSV.";
    private static final String UNPACK = ". Unpack it, or pack it with gzip.";
    private static final String R_DATA = "is R's own format. In R, write each table with write.csv().";
    private static final List<Foreign> FOREIGN = List.of(
            new Foreign("MATLAB 7.3", "is a MAT file of version 7.3. In MATLAB, save it with the option -v7."),
            new Foreign("\320\317\021\340", "is an .xls workbook, or has a password. Save it as .xlsx without one."),
            new Foreign("BZh91AY", "is packed with bzip2" + UNPACK),
            new Foreign("\3757zXZ", "is packed with xz" + UNPACK),
            new Foreign("\050\265\057\375", "is packed with zstd" + UNPACK),
            new Foreign("7z\274\257", "is packed with 7-Zip" + UNPACK),
            new Foreign("RDX2\n", R_DATA),
            new Foreign("RDX3\n", R_DATA),
            new Foreign("X\n\0\0\0", R_DATA),
            new Foreign("PAR1\025", "is a Parquet file." + TO_CSV),
            new Foreign("ARROW1\0", "is an Arrow file." + TO_CSV),
            new Foreign("\223NUMPY", "is a NumPy array. Write it with numpy.savetxt()."),
            new Foreign("%PDF-", "is a PDF document, not a table."),
            new Foreign("<!DOCTYPE", "is a web page, not a table."),
            new Foreign("<!doctype", "is a web page, not a table."),
            new Foreign("<?xml", "is an XML document. Save it as CSV or .xlsx."),
            new Foreign("version https://git-lfs", "is a Git LFS pointer. Fetch the data with 'git lfs pull'."));

    /** Says what a file of the kind {@link #OTHER} is, and how to convert it. */
    public static InputException refusal(InputFile file) {
        return new InputException(
                file.name() + " " + foreign(file.start()).orElseThrow().advice());
    }

    private static Optional<Foreign> foreign(String start) {
        return FOREIGN.stream()
                .filter(foreign -> start.startsWith(foreign.start()))
                .findFirst();
    }

    public static FileKind of(byte[] first) {
        String start = new String(first, StandardCharsets.ISO_8859_1);
        if (foreign(start).isPresent()) {
            return OTHER;
        }
        if (start.startsWith("\037\213")) {
            return GZIP;
        }
        if (start.startsWith("PK\003\004")) {
            return WORKBOOK;
        }
        return start.startsWith("\0\001IM", 124) || start.startsWith("\001\0MI", 124) ? MAT : TEXT;
    }
}
