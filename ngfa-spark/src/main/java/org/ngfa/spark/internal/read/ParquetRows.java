package org.ngfa.spark.internal.read;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.NumberParser;
import org.ngfa.io.table.internal.piece.RowReader;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadSettings;

/**
 * The rows of those row groups whose middle lies in a piece. Spark's Parquet library is used without Spark SQL, which
 * would reorder the rows and spends minutes planning for thousands of columns.
 */
final class ParquetRows implements RowReader {
    private final String file;
    private final ParquetFileReader reader;
    private final ReadSettings settings;
    private final ParquetColumns columns;
    private final MessageType wanted;
    private final double[] missing;
    private ColumnReader[] readers = new ColumnReader[0];
    private long row;
    private long endOfGroup;
    private @Nullable String name;

    ParquetRows(FilePiece piece, ReadSettings settings) throws IOException {
        this.file = piece.file().name();
        this.settings = settings;
        this.reader = open(piece);
        try {
            columns = ParquetColumns.of(file, reader.getFileMetaData().getSchema(), settings);
        } catch (InputException refused) {
            reader.close();
            throw refused;
        }
        List<Type> fields = new ArrayList<>(columns.values());
        Optional.ofNullable(columns.names()).ifPresent(fields::add);
        wanted = new MessageType("view", fields);
        reader.setRequestedSchema(wanted);
        missing = NumberParser.missingValues(settings);
    }

    ParquetColumns columns() {
        return columns;
    }

    @Override
    public int width() {
        return columns.values().size();
    }

    @Override
    public boolean next(double[] values) throws IOException {
        try {
            if (row == endOfGroup && !nextGroup()) {
                return false;
            }
            row++;
            name = columns.names() == null ? null : text(readers[values.length]);
            for (int value = 0; value < values.length; value++) {
                values[value] = checked(number(readers[value]), value);
            }
            for (ColumnReader column : readers) {
                column.consume();
            }
            return true;
        } catch (ParquetRuntimeException | EOFException undecodable) {
            throw damaged(file, undecodable);
        }
    }

    @Override
    public @Nullable String name() {
        return name;
    }

    @Override
    public long line() {
        return row;
    }

    @Override
    public boolean isDropped() {
        return name != null && settings.drop().contains(name);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private static ParquetFileReader open(FilePiece piece) throws IOException {
        StoredFile file = piece.file();
        HadoopInputFile input =
                HadoopInputFile.fromStatus(file.checked().getFileStatus(file.path()), file.configuration());
        try {
            return ParquetFileReader.open(
                    input,
                    HadoopReadOptions.builder(file.configuration(), file.path())
                            .withRange(piece.start(), piece.end())
                            .usePageChecksumVerification()
                            .build());
        } catch (RuntimeException noFooter) {
            throw damaged(file.name(), noFooter);
        }
    }

    private static InputException damaged(String file, Exception cause) {
        return new InputException(
                file + " is a Parquet file that is cut short or damaged. Copy or write it again.", cause);
    }

    private boolean nextGroup() throws IOException {
        readers = new ColumnReader[0];
        PageReadStore pages = reader.readNextRowGroup();
        if (pages == null) {
            return false;
        }
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(wanted).getRootConverter(),
                wanted,
                reader.getFileMetaData().getCreatedBy());
        readers = wanted.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
        row = pages.getRowIndexOffset().orElse(row);
        endOfGroup = row + pages.getRowCount();
        return true;
    }

    private double checked(double value, int column) {
        for (double mark : missing) {
            if (value == mark) {
                return Double.NaN;
            }
        }
        if (!Double.isInfinite(value) || isDropped() || settings.missing().contains(value > 0 ? "Inf" : "-Inf")) {
            return Double.isInfinite(value) ? Double.NaN : value;
        }
        throw new InputException(file + ", row " + row + ", column "
                + Origin.quote(columns.values().get(column).getName())
                + ": the value is infinite, as after the logarithm of 0. Mend it, or have it count as missing with"
                + " --missing=" + (value > 0 ? "Inf." : "-Inf."));
    }

    private static boolean isNull(ColumnReader column) {
        return column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel();
    }

    private static String text(ColumnReader column) {
        if (isNull(column)) {
            return "";
        }
        return column.getDescriptor().getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY
                ? column.getBinary().toStringUsingUTF8().strip()
                : whole(column).toString();
    }

    private static double number(ColumnReader column) {
        if (isNull(column)) {
            return Double.NaN;
        }
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        if (type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(whole(column), decimal.getScale()).doubleValue();
        }
        return switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> column.getDouble();
            case FLOAT -> column.getFloat();
            case BOOLEAN -> column.getBoolean() ? 1 : 0;
            default -> whole(column).doubleValue();
        };
    }

    private static BigInteger whole(ColumnReader column) {
        PrimitiveType type = column.getDescriptor().getPrimitiveType();
        boolean unsigned = type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation size && !size.isSigned();
        return switch (type.getPrimitiveTypeName()) {
            case INT32 ->
                BigInteger.valueOf(unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger());
            case INT64 ->
                unsigned
                        ? new BigInteger(Long.toUnsignedString(column.getLong()))
                        : BigInteger.valueOf(column.getLong());
            default -> new BigInteger(column.getBinary().getBytes());
        };
    }
}
