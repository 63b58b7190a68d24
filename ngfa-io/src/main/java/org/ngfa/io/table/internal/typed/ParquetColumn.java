package org.ngfa.io.table.internal.typed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Decodes one column of a Parquet row group, so many rows at a time. */
final class ParquetColumn {
    /** The day 1970-01-01 in the count of days that the oldest kind of timestamp uses. */
    private static final int JULIAN_EPOCH = 2_440_588;

    private final SchemaElement field;
    private final @Nullable ColumnReader reader;

    /** Takes no pages for a column of lists or records. */
    ParquetColumn(SchemaElement field, @Nullable ParquetPages pages) {
        this.field = field;
        this.reader = pages == null ? null : reader(field, pages);
    }

    TypedColumn next(int rows) {
        return reader == null ? TypedColumn.ofOtherType(rows) : column(field, reader, rows);
    }

    private static ColumnReader reader(SchemaElement field, ParquetPages pages) {
        boolean optional = field.getRepetition_type() == FieldRepetitionType.OPTIONAL;
        PrimitiveTypeName type = field.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(field.getType().name());
        PrimitiveType primitive = new PrimitiveType(
                optional ? Repetition.OPTIONAL : Repetition.REQUIRED, type, field.getType_length(), field.getName());
        return new ColumnReaderImpl(
                new ColumnDescriptor(new String[] {field.getName()}, primitive, 0, optional ? 1 : 0),
                pages,
                new PrimitiveConverter() {},
                null);
    }

    private static TypedColumn column(SchemaElement field, ColumnReader reader, int rows) {
        if (field.getConverted_type() == ConvertedType.DECIMAL) {
            return numbers(reader, rows, () -> new BigDecimal(unscaled(field, reader), field.getScale()).doubleValue());
        }
        return switch (field.getType()) {
            case DOUBLE -> numbers(reader, rows, reader::getDouble);
            case FLOAT -> numbers(reader, rows, reader::getFloat);
            case BOOLEAN -> texts(reader, rows, () -> TypedColumn.truth(reader.getBoolean()));
            case BYTE_ARRAY -> texts(reader, rows, () -> reader.getBinary().toStringUsingUTF8());
            case INT32, INT64 -> whole(field, reader, rows);
            case FIXED_LEN_BYTE_ARRAY ->
                field.isSetLogicalType() && field.getLogicalType().isSetFLOAT16()
                        ? numbers(
                                reader,
                                rows,
                                () -> TypedColumn.half(reader.getBinary().get2BytesLittleEndian()))
                        : TypedColumn.ofOtherType(rows);
            case INT96 ->
                texts(reader, rows, () -> julianTime(reader.getBinary().getBytes()));
        };
    }

    /** Spark and Hive store the nanoseconds of a day, and then the day. */
    private static String julianTime(byte[] stored) {
        ByteBuffer time = FileSlices.littleEndian(stored);
        return Times.text(
                Instant.EPOCH.plusNanos(time.getLong()).plus(time.getInt() - (long) JULIAN_EPOCH, ChronoUnit.DAYS),
                true);
    }

    private static TypedColumn whole(SchemaElement field, ColumnReader reader, int rows) {
        if (field.getConverted_type() == ConvertedType.DATE) {
            return texts(
                    reader,
                    rows,
                    () -> LocalDate.ofEpochDay(reader.getInteger()).toString());
        }
        if (field.isSetLogicalType() && field.getLogicalType().isSetTIMESTAMP()) {
            TimestampType type = field.getLogicalType().getTIMESTAMP();
            return texts(
                    reader,
                    rows,
                    () -> Times.text(
                            Instant.EPOCH.plus(reader.getLong(), unit(type.getUnit())), type.isIsAdjustedToUTC()));
        }
        String meaning = String.valueOf(field.getConverted_type());
        if (meaning.startsWith("TIME")
                || (field.isSetLogicalType() && field.getLogicalType().isSetTIME())) {
            return TypedColumn.ofOtherType(rows);
        }
        boolean unsigned = meaning.startsWith("UINT");
        long mask = unsigned ? 0xFFFF_FFFFL : -1L;
        long[] values = new long[rows];
        BitSet present = each(
                reader,
                rows,
                row -> values[row] = field.getType() == Type.INT64 ? reader.getLong() : reader.getInteger() & mask);
        return TypedColumn.ofWhole(rows, present::get, row -> values[row], unsigned);
    }

    private static ChronoUnit unit(TimeUnit stored) {
        if (stored.isSetMILLIS()) {
            return ChronoUnit.MILLIS;
        }
        return stored.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    private static BigInteger unscaled(SchemaElement field, ColumnReader reader) {
        return switch (field.getType()) {
            case INT32 -> BigInteger.valueOf(reader.getInteger());
            case INT64 -> BigInteger.valueOf(reader.getLong());
            default -> new BigInteger(reader.getBinary().getBytes());
        };
    }

    private static TypedColumn numbers(ColumnReader reader, int rows, DoubleSupplier value) {
        double[] values = new double[rows];
        Arrays.fill(values, Double.NaN);
        each(reader, rows, row -> values[row] = value.getAsDouble());
        return TypedColumn.ofNumbers(rows, row -> values[row]);
    }

    private static TypedColumn texts(ColumnReader reader, int rows, Supplier<String> value) {
        String[] values = new String[rows];
        each(reader, rows, row -> values[row] = value.get());
        return TypedColumn.ofTexts(rows, row -> values[row]);
    }

    /** Calls {@code take} at each row that has a value, and returns those rows. */
    private static BitSet each(ColumnReader reader, int rows, IntConsumer take) {
        BitSet present = new BitSet(rows);
        for (int row = 0; row < rows; row++) {
            if (reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel()) {
                present.set(row);
                take.accept(row);
            }
            reader.consume();
        }
        return present;
    }
}
