package org.ngfa.io.table.internal.typed;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;

/** Reads a vector or matrix of numbers from NumPy's .npy format: a header in Python's syntax, and then the values. */
public final class NumpyTable {
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|])(b1|[iu][1248]|f[248])'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([0-9]{1,9})L?, *(?:([0-9]{1,9})L?,? *)?\\)");
    private static final int VALUES_IN_BATCH = 1 << 20;

    private final Path path;
    private final long start;
    private final ByteOrder order;
    private final char kind;
    private final int bytes;
    private final int height;
    private final int width;
    private final boolean byColumn;

    private NumpyTable(InputFile file) throws IOException {
        this.path = file.unpacked();
        String header;
        try (FileSlices slices = new FileSlices(path)) {
            ByteBuffer opening = FileSlices.littleEndian(slices.read(6, 6));
            boolean first = opening.get(0) == 1;
            long length = first ? opening.getChar(2) : opening.getInt(2);
            this.start = (first ? 10 : 12) + length;
            header = new String(slices.read(start - length, length), StandardCharsets.ISO_8859_1);
        }
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw new InputException(file.name() + " is a NumPy array, but no vector or matrix of real numbers.");
        }
        this.order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        this.kind = type.group(2).charAt(0);
        this.bytes = type.group(2).charAt(1) - '0';
        this.height = Integer.parseInt(shape.group(1));
        this.width = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
        this.byColumn = header.contains("'fortran_order': True");
        if ((double) height * width * bytes > Files.size(path) - start) {
            throw new EOFException("Fewer values than the shape has");
        }
    }

    public static TypedTable of(InputFile file) throws IOException {
        NumpyTable table = new NumpyTable(file);
        int batches = table.width == 0 ? 0 : (table.height + table.rowsInBatch() - 1) / table.rowsInBatch();
        return new TypedTable(
                new Origin(file.name(), "array", null), null, TypedTable.RowNames.NONE, batches, table::batch);
    }

    private int rowsInBatch() {
        return Math.max(64, VALUES_IN_BATCH / width);
    }

    private List<TypedColumn> batch(int index) throws IOException {
        long first = (long) index * rowsInBatch();
        int rows = (int) Math.min(rowsInBatch(), height - first);
        List<TypedColumn> columns = new ArrayList<>();
        try (FileSlices slices = new FileSlices(path)) {
            ByteBuffer block = byColumn ? null : values(slices, first * width, (long) rows * width);
            for (int column = 0; column < width; column++) {
                columns.add(
                        block == null
                                ? column(values(slices, (long) column * height + first, rows), rows, 0, 1)
                                : column(block, rows, column, width));
            }
        }
        return columns;
    }

    private ByteBuffer values(FileSlices slices, long first, long count) throws IOException {
        return ByteBuffer.wrap(slices.read(start + first * bytes, count * bytes))
                .order(order);
    }

    private TypedColumn column(ByteBuffer values, int rows, int first, int step) {
        return kind == 'f'
                ? TypedColumn.ofNumbers(rows, row -> TypedColumn.real(values, first + row * step, bytes))
                : TypedColumn.ofWhole(
                        rows,
                        row -> true,
                        row -> TypedColumn.whole(values, first + row * step, bytes, kind != 'i'),
                        kind != 'i');
    }
}
