package org.ngfa.io.table.internal.typed;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.Limits;

/**
 * The pages of one column in one row group, each unpacked when its turn comes. Parquet's own class for this step needs
 * Hadoop.
 */
final class ParquetPages implements PageReader {
    private final String file;
    private final InputStream in;
    private final ColumnMetaData column;
    private @Nullable DictionaryPage dictionary;
    private @Nullable DataPage next;

    /** Takes the column's bytes from their {@link #start}. */
    ParquetPages(String file, InputStream in, ColumnMetaData column) throws IOException {
        this.file = file;
        this.in = in;
        this.column = column;
        advance();
    }

    static long start(ColumnMetaData column) {
        long dictionaryAt = column.getDictionary_page_offset();
        return dictionaryAt > 0 && dictionaryAt < column.getData_page_offset()
                ? dictionaryAt
                : column.getData_page_offset();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return column.getNum_values();
    }

    @Override
    public @Nullable DataPage readPage() {
        try {
            advance();
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
        DataPage page = next;
        next = null;
        return page;
    }

    /** Reads on to a page of values, past the dictionary. */
    private void advance() throws IOException {
        while (next == null && in.available() > 0) {
            PageHeader header = Util.readPageHeader(in);
            byte[] stored = in.readNBytes(header.getCompressed_page_size());
            CRC32 checksum = new CRC32();
            checksum.update(stored);
            if (header.isSetCrc() && header.getCrc() != (int) checksum.getValue()) {
                throw new IOException("A page has the wrong checksum");
            }
            add(header, stored);
        }
    }

    private void add(PageHeader header, byte[] stored) throws IOException {
        int size = header.getUncompressed_page_size();
        if (header.isSetDictionary_page_header()) {
            dictionary = new DictionaryPage(
                    unpack(stored, 0, size),
                    header.getDictionary_page_header().getNum_values(),
                    encoding(header.getDictionary_page_header().getEncoding()));
        } else if (header.isSetData_page_header()) {
            DataPageHeader page = header.getData_page_header();
            next = new DataPageV1(
                    unpack(stored, 0, size),
                    page.getNum_values(),
                    size,
                    null,
                    encoding(page.getRepetition_level_encoding()),
                    encoding(page.getDefinition_level_encoding()),
                    encoding(page.getEncoding()));
        } else if (header.isSetData_page_header_v2()) {
            // The levels, which tell the missing values, come first and are never packed.
            DataPageHeaderV2 page = header.getData_page_header_v2();
            int repetition = page.getRepetition_levels_byte_length();
            int levels = repetition + page.getDefinition_levels_byte_length();
            BytesInput values = page.isIs_compressed()
                    ? unpack(stored, levels, size - levels)
                    : BytesInput.from(stored, levels, size - levels);
            next = DataPageV2.uncompressed(
                    page.getNum_rows(),
                    page.getNum_nulls(),
                    page.getNum_values(),
                    BytesInput.from(stored, 0, repetition),
                    BytesInput.from(stored, repetition, levels - repetition),
                    encoding(page.getEncoding()),
                    values,
                    null);
        }
    }

    private BytesInput unpack(byte[] stored, int from, int size) throws IOException {
        int length = stored.length - from;
        if (column.getCodec() == CompressionCodec.UNCOMPRESSED || size == 0) {
            return BytesInput.from(stored, from, size);
        }
        if (size > Limits.unpacked(length)) {
            throw Limits.unpacksTooFar(file, Limits.unpacked(length));
        }
        byte[] bytes = new byte[size];
        InputStream packed = new ByteArrayInputStream(stored, from, length);
        int found = switch (column.getCodec()) {
            case GZIP -> fill(bytes, new GZIPInputStream(packed));
            case LZ4 -> fill(bytes, new Lz4HadoopStreams().createInputStream(packed));
            default -> decompressor().decompress(stored, from, length, bytes, 0, size);
        };
        if (found != size) {
            throw new EOFException("A page is shorter than its header says");
        }
        return BytesInput.from(bytes);
    }

    private static int fill(byte[] target, InputStream unpacking) throws IOException {
        try (unpacking) {
            return unpacking.readNBytes(target, 0, target.length);
        }
    }

    private Decompressor decompressor() {
        return switch (column.getCodec()) {
            case SNAPPY -> new SnappyDecompressor();
            case ZSTD -> new ZstdDecompressor();
            case LZ4_RAW -> new Lz4Decompressor();
            default ->
                throw new InputException(file + " is compressed with " + column.getCodec()
                        + ", which ngfa cannot read. Write it with snappy, zstd, gzip or lz4.");
        };
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
