package org.ngfa.io.table.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.InputException;

/** What a file holds, told by its first bytes and never by its name. */
public enum FileKind {
    TEXT,
    PACKED,
    WORKBOOK,
    MAT,
    PARQUET,
    FEATHER,
    R_DATA,
    NUMPY,
    /** Known, but no table: a {@link ViewFormat} may read it, and else it is refused with {@link #refusal}. */
    OTHER;

    static final int TELLING_BYTES = 1024;

    private record Foreign(String start, String advice) {}

    private static final Map<String, FileKind> SIGNATURES = Map.ofEntries(
            Map.entry("PK\003\004", WORKBOOK),
            Map.entry("MATLAB 7.3", MAT),
            Map.entry("PAR1\025", PARQUET),
            Map.entry("ARROW1\0", FEATHER),
            Map.entry("X\n\0\0\0", R_DATA),
            Map.entry("RDX2\n", R_DATA),
            Map.entry("RDX3\n", R_DATA),
            Map.entry("\223NUMPY", NUMPY));

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign("\320\317\021\340", "is an .xls workbook, or has a password. Save it as .xlsx without one."),
            new Foreign("7z\274\257", "is packed with 7-Zip. Unpack it, or pack it with gzip."),
            new Foreign("FEA1\0", "is a Feather file of version 1. Write it again in version 2, or as Parquet."),
            new Foreign("##fileformat=VCF", "is a VCF file. Make a table of dosages of it, as with plink2 --export A."),
            new Foreign("%PDF-", "is a PDF document, not a table."),
            new Foreign("<!DOCTYPE", "is a web page, not a table."),
            new Foreign("<!doctype", "is a web page, not a table."),
            new Foreign("<?xml", "is an XML document. Save it as CSV or .xlsx."),
            new Foreign("version https://git-lfs", "is a Git LFS pointer. Fetch the data with 'git lfs pull'."));

    /** Whether the default likelihood of its tables is {@code auto}. It is Gaussian for the formats of release 1.0. */
    public boolean hasAutoLikelihood() {
        return this == FEATHER || this == R_DATA || this == NUMPY;
    }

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
        if (Packing.of(start) != Packing.NONE) {
            return PACKED;
        }
        for (Map.Entry<String, FileKind> signature : SIGNATURES.entrySet()) {
            if (start.startsWith(signature.getKey())) {
                return signature.getValue();
            }
        }
        return start.startsWith("\0\001IM", 124) || start.startsWith("\001\0MI", 124) ? MAT : TEXT;
    }
}
