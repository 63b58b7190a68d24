package org.ngfa.io.table.internal.format;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.ParsedView;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Finds the variables of a MAT file of version 5 to 7, also inside structures and cell arrays. */
record Mat5Reader(InputFile file, MatVariables variables) {
    /** Collects the variables, and asks for the views while the file is open. */
    List<ParsedView> read(Supplier<List<ParsedView>> views) throws IOException {
        Path path = file.unpacked();
        try (Source source = Sources.openFile(path.toFile());
                MatFile content = Mat5.newReader(source)
                        .disableSubsystemProcessing()
                        .setBufferAllocator(new Bounded(Limits.unpacked(Files.size(path))))
                        .readMat()) {
            content.getEntries().forEach(entry -> collect(entry.getName(), entry.getValue(), 0));
            return views.get();
        }
    }

    private static MatVariables.Variable variable(Matrix matrix) {
        boolean unsigned = matrix.getType() == MatlabType.UInt64;
        return new MatVariables.Variable(
                matrix.getNumRows(),
                matrix.getNumCols(),
                matrix.getNumDimensions() == 2,
                !matrix.isComplex(),
                false,
                () -> (row, column) -> {
                    // The library takes the top bit of an unsigned number for its sign.
                    double value = matrix.getDouble(row, column);
                    return unsigned && value < 0
                            ? new BigInteger(Long.toUnsignedString(matrix.getLong(row, column))).doubleValue()
                            : value;
                });
    }

    private void collect(String name, Array array, int depth) {
        if (array instanceof Matrix matrix) {
            variables.add(name, variable(matrix));
        } else if (array instanceof Char text && text.getNumDimensions() == 2 && text.getNumCols() > 0) {
            variables.addNames(
                    name,
                    IntStream.range(0, text.getNumRows())
                            .mapToObj(row -> text.getRow(row).strip())
                            .toList());
        } else if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < MatVariables.DEPTH) {
            struct.getFieldNames().forEach(field -> collect(name + "." + field, struct.get(field), depth + 1));
        } else if (array instanceof Cell cell && depth < MatVariables.DEPTH) {
            List<String> names = new ArrayList<>();
            for (int i = 0; i < cell.getNumElements(); i++) {
                Array element = cell.get(i);
                if (element instanceof Char text && text.getNumRows() == 1) {
                    names.add(text.getRow(0).strip());
                } else {
                    collect(name + (i + 1), element, depth + 1);
                }
            }
            if (names.size() == cell.getNumElements()) {
                variables.addNames(name, names);
            }
        }
    }

    /** Keeps a damaged length from claiming all memory. */
    private final class Bounded implements BufferAllocator {
        private final long limit;
        private long total;

        Bounded(long limit) {
            this.limit = limit;
        }

        @Override
        public ByteBuffer allocate(int bytes) {
            total += bytes;
            if (total > limit) {
                throw Limits.unpacksTooFar(file.name(), limit);
            }
            // Large matrices stay outside the heap, which then holds their numbers only once.
            return bytes > 1 << 20 ? ByteBuffer.allocateDirect(bytes) : ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            // The garbage collector frees both kinds.
        }
    }
}
