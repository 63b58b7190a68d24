package org.ngfa.io.table.internal.typed;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/** Reads a Parquet file, a row group at a time. */
public final class ParquetTable {
    private final String file;
    private final Path path;
    private final FileMetaData footer;
    private final List<SchemaElement> fields = new ArrayList<>();

    private ParquetTable(InputFile input) throws IOException {
        this.file = input.name();
        this.path = input.unpacked();
        try (FileSlices slices = new FileSlices(path)) {
            this.footer = Util.readFileMetaData(new ByteArrayInputStream(slices.footer("PAR1")));
        }
        // The schema lists a tree, root first. The columns are the root's own children.
        int nested = 0;
        for (SchemaElement element : footer.getSchema().subList(1, footer.getSchemaSize())) {
            if (nested == 0) {
                fields.add(element);
            }
            nested = Math.max(nested - 1, 0) + element.getNum_children();
        }
    }

    public static TypedTable of(InputFile input) throws IOException {
        ParquetTable table = new ParquetTable(input);
        String pandas = Stream.ofNullable(table.footer.getKey_value_metadata())
                .flatMap(List::stream)
                .filter(pair -> pair.getKey().equals("pandas"))
                .map(KeyValue::getValue)
                .findFirst()
                .orElse("");
        return TypedTable.withIndexFirst(
                input.name(),
                table.fields.stream().map(SchemaElement::getName).toList(),
                pandas,
                table.footer.getRow_groupsSize(),
                table::rowGroup);
    }

    private List<TypedColumn> rowGroup(int index) throws IOException {
        RowGroup group = footer.getRow_groups().get(index);
        int rows = Math.toIntExact(group.getNum_rows());
        Limits.checkCells(Origin.of(file), (double) rows * fields.size());
        Map<List<String>, ColumnMetaData> chunks = new HashMap<>();
        for (ColumnChunk chunk : group.getColumns()) {
            if (chunks.put(chunk.getMeta_data().getPath_in_schema(), chunk.getMeta_data()) != null) {
                throw new InputException(file + " has two columns named "
                        + Origin.quote(chunk.getMeta_data().getPath_in_schema().get(0)) + ". Rename one.");
            }
        }
        List<TypedColumn> columns = new ArrayList<>();
        try (FileSlices slices = new FileSlices(path)) {
            for (SchemaElement field : rows == 0 ? List.<SchemaElement>of() : fields) {
                ColumnMetaData chunk = chunks.get(List.of(field.getName()));
                boolean plain =
                        field.getNum_children() == 0 && field.getRepetition_type() != FieldRepetitionType.REPEATED;
                columns.add(
                        plain
                                ? column(
                                        field,
                                        reader(field, new ParquetPages(file, slices, Objects.requireNonNull(chunk))),
                                        rows)
                                : TypedColumn.ofOtherType(rows));
            }
        }
        return columns;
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
            case INT96 -> TypedColumn.ofOtherType(rows);
        };
    }

    private static TypedColumn whole(SchemaElement field, ColumnReader reader, int rows) {
        if (field.getConverted_type() == ConvertedType.DATE) {
            return texts(
                    reader,
                    rows,
                    () -> LocalDate.ofEpochDay(reader.getInteger()).toString());
        }
        if (field.isSetLogicalType() && field.getLogicalType().isSetTIMESTAMP()) {
            ChronoUnit unit = unit(field.getLogicalType().getTIMESTAMP().getUnit());
            return texts(
                    reader,
                    rows,
                    () -> Instant.EPOCH.plus(reader.getLong(), unit).toString());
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
