package org.ngfa.io.table.internal.source;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The ways in which a file may be compressed. */
public enum Packing {
    NONE,
    GZIP,
    BZIP2,
    XZ,
    ZSTD,
    /** An archive of one file. */
    ZIP;

    private static final int BUFFER = 1 << 16;

    /** Twice what the strongest preset of xz needs. */
    private static final int XZ_KILOBYTES = 1 << 17;

    /** The packing that a file's first bytes show. A zip archive may be a workbook, so it needs {@link #ofZip}. */
    public static Packing of(String start) {
        if (start.startsWith("\037\213")) {
            return GZIP;
        }
        if (start.startsWith("BZh") && start.startsWith("1AY", 4)) {
            return BZIP2;
        }
        if (start.startsWith("\3757zXZ")) {
            return XZ;
        }
        return start.startsWith("\050\265\057\375") ? ZSTD : NONE;
    }

    /** {@link #ZIP} for an archive of one file; any other is left to the reader of workbooks. */
    static Packing ofZip(Path archive) {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            return zip.stream().filter(Packing::isContent).count() == 1 ? ZIP : NONE;
        } catch (IOException | IllegalArgumentException explainedByThatReader) {
            return NONE;
        }
    }

    /** The unpacked bytes. Damage comes out as a {@link ZipException}, whichever library meets it. */
    InputStream unpack(InputStream packed) throws IOException {
        try {
            return new Unpacked(decoder(new BufferedInputStream(packed, BUFFER)));
        } catch (IOException | IllegalArgumentException failure) {
            throw damaged(failure);
        }
    }

    private InputStream decoder(InputStream packed) throws IOException {
        return switch (this) {
            case NONE -> packed;
            case GZIP -> new GZIPInputStream(packed, BUFFER);
            case BZIP2 -> new BZip2CompressorInputStream(packed, true);
            case XZ -> new XZInputStream(packed, XZ_KILOBYTES);
            case ZSTD -> new ZstdInputStream(packed);
            case ZIP -> atContent(new ZipInputStream(packed, StandardCharsets.ISO_8859_1));
        };
    }

    private static InputStream atContent(ZipInputStream zip) throws IOException {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (isContent(entry)) {
                return zip;
            }
        }
        throw new EOFException();
    }

    private static boolean isContent(ZipEntry entry) {
        return !entry.isDirectory()
                && !entry.getName().startsWith("__MACOSX/")
                && !entry.getName().endsWith(".DS_Store");
    }

    private static ZipException damaged(Exception cause) {
        ZipException damaged = new ZipException(String.valueOf(cause.getMessage()));
        damaged.initCause(cause);
        return damaged;
    }

    private static final class Unpacked extends FilterInputStream {
        Unpacked(InputStream decoder) {
            super(decoder);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            try {
                return in.read(target, offset, length);
            } catch (IOException | RuntimeException failure) {
                throw damaged(failure);
            }
        }

        @Override
        public int available() {
            return 0;
        }
    }
}
