package org.ngfa.io.table.internal.typed;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/** Decodes the columns of one Arrow record batch, in order. Each has a bitmap of its present rows, and then its values. */
final class ArrowBatch {
    /** A text in a column of views has so many bytes, and lies within them if it is no longer than the rest. */
    private static final int VIEW_BYTES = 16;

    /** In the order of Arrow's codes for them. */
    private static final List<ChronoUnit> TIME_UNITS =
            List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

    private final String file;
    private final FileSlices slices;
    private final long body;
    private final RecordBatch batch;
    private final int rows;
    private int nextBuffer;
    private int nextViewColumn;

    ArrowBatch(String file, FileSlices slices, Block block, RecordBatch batch) {
        this.file = file;
        this.slices = slices;
        this.body = block.offset() + block.metaDataLength();
        this.batch = batch;
        this.rows = Math.toIntExact(batch.length());
        Limits.checkCells(Origin.of(file), (double) rows * batch.nodesLength());
    }

    /** The next column, which holds places in a dictionary. */
    TypedColumn codes(Field field) throws IOException {
        return whole(field.dictionary().indexType(), presence());
    }

    /** The next column. */
    TypedColumn values(Field field) throws IOException {
        return switch (field.typeType()) {
            case Type.Null -> TypedColumn.ofNumbers(rows, row -> Double.NaN);
            case Type.Int -> whole((Int) field.type(new Int()), presence());
            case Type.FloatingPoint ->
                reals(2 << ((FloatingPoint) field.type(new FloatingPoint())).precision(), presence());
            case Type.Decimal -> decimals((Decimal) field.type(new Decimal()), presence());
            case Type.Bool -> truths(presence());
            case Type.Utf8 -> texts(Integer.BYTES, presence());
            case Type.LargeUtf8 -> texts(Long.BYTES, presence());
            case Type.Utf8View -> views(presence());
            case Type.Date ->
                ((Date) field.type(new Date())).unit() == DateUnit.DAY
                        ? times(Integer.BYTES, ChronoUnit.DAYS, false, presence())
                        : times(Long.BYTES, ChronoUnit.MILLIS, false, presence());
            case Type.Timestamp -> timestamps((Timestamp) field.type(new Timestamp()));
            case Type.Duration -> spans(Long.BYTES, ((Duration) field.type(new Duration())).unit(), presence());
            case Type.Time -> {
                Time type = (Time) field.type(new Time());
                yield spans(type.bitWidth() / Byte.SIZE, type.unit(), presence());
            }
            default -> {
                skip(field);
                yield TypedColumn.ofOtherType(rows);
            }
        };
    }

    /** Passes over the buffers of a column, and over those of the columns inside it. */
    private void skip(Field field) {
        if (field.dictionary() != null) {
            nextBuffer += 2;
            return;
        }
        nextBuffer += switch (field.typeType()) {
            case Type.Null -> 0;
            case Type.Struct_, Type.FixedSizeList -> 1;
            case Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary, Type.ListView, Type.LargeListView -> 3;
            case Type.Utf8View, Type.BinaryView -> 2 + Math.toIntExact(batch.variadicBufferCounts(nextViewColumn++));
            case Type.Union, Type.RunEndEncoded ->
                throw new InputException(file + ": column " + Origin.quote(String.valueOf(field.name()))
                        + " is of the type " + Type.name(field.typeType())
                        + ", which ngfa does not read in Feather. Write the table without it.");
            default -> 2;
        };
        IntStream.range(0, field.childrenLength()).mapToObj(field::children).forEach(this::skip);
    }

    private IntPredicate presence() throws IOException {
        ByteBuffer bits = buffer();
        return bits.limit() == 0 ? row -> true : BitSet.valueOf(bits)::get;
    }

    private TypedColumn whole(Int type, IntPredicate present) throws IOException {
        ByteBuffer values = buffer();
        int bytes = type.bitWidth() / Byte.SIZE;
        boolean unsigned = !type.isSigned();
        return TypedColumn.ofWhole(rows, present, row -> TypedColumn.whole(values, row, bytes, unsigned), unsigned);
    }

    private TypedColumn reals(int bytes, IntPredicate present) throws IOException {
        ByteBuffer values = buffer();
        return TypedColumn.ofNumbers(
                rows, row -> present.test(row) ? TypedColumn.real(values, row, bytes) : Double.NaN);
    }

    private TypedColumn truths(IntPredicate present) throws IOException {
        BitSet values = BitSet.valueOf(buffer());
        return texts(present, row -> TypedColumn.truth(values.get(row)));
    }

    private TypedColumn decimals(Decimal type, IntPredicate present) throws IOException {
        ByteBuffer values = buffer();
        int bytes = type.bitWidth() / Byte.SIZE;
        return TypedColumn.ofNumbers(rows, row -> {
            byte[] highFirst = new byte[Objects.checkIndex(bytes, values.limit() + 1)];
            IntStream.range(0, bytes).forEach(i -> highFirst[i] = values.get((row + 1) * bytes - 1 - i));
            return present.test(row)
                    ? new BigDecimal(new BigInteger(highFirst), type.scale()).doubleValue()
                    : Double.NaN;
        });
    }

    private TypedColumn timestamps(Timestamp type) throws IOException {
        boolean zoned = !Objects.requireNonNullElse(type.timezone(), "").isEmpty();
        return times(Long.BYTES, TIME_UNITS.get(type.unit()), zoned, presence());
    }

    private TypedColumn times(int bytes, ChronoUnit unit, boolean zoned, IntPredicate present) throws IOException {
        ByteBuffer values = buffer();
        return texts(
                present,
                row -> Times.text(Instant.EPOCH.plus(TypedColumn.whole(values, row, bytes, false), unit), zoned));
    }

    private TypedColumn spans(int bytes, short unit, IntPredicate present) throws IOException {
        ByteBuffer values = buffer();
        return texts(present, row -> Times.span(TypedColumn.whole(values, row, bytes, false), TIME_UNITS.get(unit)));
    }

    private TypedColumn texts(int offsetBytes, IntPredicate present) throws IOException {
        ByteBuffer offsets = buffer();
        ByteBuffer bytes = buffer();
        IntUnaryOperator start = row -> Math.toIntExact(TypedColumn.whole(offsets, row, offsetBytes, false));
        return texts(
                present, row -> text(bytes, start.applyAsInt(row), start.applyAsInt(row + 1) - start.applyAsInt(row)));
    }

    private TypedColumn views(IntPredicate present) throws IOException {
        ByteBuffer views = buffer();
        List<ByteBuffer> stores = new ArrayList<>();
        for (long left = batch.variadicBufferCounts(nextViewColumn++); left > 0; left--) {
            stores.add(buffer());
        }
        return texts(present, row -> {
            int at = row * VIEW_BYTES;
            int length = views.getInt(at);
            return length <= VIEW_BYTES - 4
                    ? text(views, at + 4, length)
                    : text(stores.get(views.getInt(at + 8)), views.getInt(at + 12), length);
        });
    }

    private TypedColumn texts(IntPredicate present, IntFunction<String> text) {
        return TypedColumn.ofTexts(rows, row -> present.test(row) ? text.apply(row) : null);
    }

    private static String text(ByteBuffer bytes, int start, int length) {
        return StandardCharsets.UTF_8.decode(bytes.slice(start, length)).toString();
    }

    /** A packed buffer starts with its unpacked length, or with -1 if it was left as it is. */
    private ByteBuffer buffer() throws IOException {
        Buffer place = batch.buffers(Objects.checkIndex(nextBuffer++, batch.buffersLength()));
        byte[] stored = slices.read(body + place.offset(), place.length());
        if (batch.compression() == null || stored.length == 0) {
            return FileSlices.littleEndian(stored);
        }
        long length = FileSlices.littleEndian(stored).getLong();
        InputStream packed = new ByteArrayInputStream(stored, Long.BYTES, stored.length - Long.BYTES);
        if (length == -1) {
            return FileSlices.littleEndian(packed.readAllBytes());
        }
        if (length > Limits.unpacked(stored.length)) {
            throw Limits.unpacksTooFar(file, Limits.unpacked(stored.length));
        }
        try (InputStream in = batch.compression().codec() == CompressionType.ZSTD
                ? new ZstdInputStream(packed)
                : new FramedLZ4CompressorInputStream(packed)) {
            return FileSlices.littleEndian(in.readNBytes(Math.toIntExact(length)));
        }
    }
}
