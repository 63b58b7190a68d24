package org.ngfa.io.table.internal.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.number.PlainNumber;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.PartChoice;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads the matrices of a MAT file of version 5 to 7, also from inside structures and cell arrays. */
public final class MatFormat {
    private static final int DEPTH = 3;

    private final InputFile file;
    private final ReadSettings settings;
    private final Map<String, Matrix> matrices = new LinkedHashMap<>();
    private final Map<String, List<String>> nameLists = new LinkedHashMap<>();

    public MatFormat(InputFile file, ReadSettings settings) {
        this.file = file;
        this.settings = settings;
    }

    public List<ParsedView> read(@Nullable String viewName, ReadLog log) throws IOException {
        Path path = file.unpacked();
        try (Source source = Sources.openFile(path.toFile());
                MatFile content = Mat5.newReader(source)
                        .disableSubsystemProcessing()
                        .setBufferAllocator(new Bounded(Limits.unpacked(Files.size(path))))
                        .readMat()) {
            content.getEntries().forEach(entry -> collect(entry.getName(), entry.getValue(), 0));
            List<ParsedView> views = new ArrayList<>();
            for (Map.Entry<String, Matrix> variable : chosen(viewName, log).entrySet()) {
                views.add(view(variable.getKey(), variable.getValue()));
            }
            return views;
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError damaged) {
            // The library reports a broken file with whatever exception it runs into.
            throw damaged.getCause() instanceof InputException refusal
                    ? refusal
                    : new InputException(
                            file.name() + " is a MAT file that is cut short or damaged. Copy or save it again.",
                            damaged);
        }
    }

    private void collect(String name, Array array, int depth) {
        if (array instanceof Matrix matrix) {
            matrices.put(name, matrix);
        } else if (array instanceof Char text && text.getNumDimensions() == 2 && text.getNumCols() > 0) {
            nameLists.put(
                    name,
                    IntStream.range(0, text.getNumRows())
                            .mapToObj(row -> text.getRow(row).strip())
                            .toList());
        } else if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < DEPTH) {
            struct.getFieldNames().forEach(field -> collect(name + "." + field, struct.get(field), depth + 1));
        } else if (array instanceof Cell cell && depth < DEPTH) {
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
                nameLists.put(name, names);
            }
        }
    }

    /** The chosen variable, or else all matrices; vectors count only where there is no matrix. */
    private Map<String, Matrix> chosen(@Nullable String viewName, ReadLog log) {
        List<String> names = List.copyOf(matrices.keySet());
        String wanted = PartChoice.chosen(settings, viewName, names);
        Map<String, Matrix> kept = new LinkedHashMap<>(matrices);
        if (wanted != null) {
            kept.keySet()
                    .retainAll(List.of(names.get(PartChoice.find(wanted, names, file.name(), "numeric variable"))));
            return kept;
        }
        kept.values().removeIf(matrix -> matrix.getNumDimensions() != 2 || matrix.getNumElements() < 2);
        if (kept.values().stream().anyMatch(MatFormat::isTable)) {
            kept.values().removeIf(matrix -> !isTable(matrix));
        }
        if (kept.isEmpty()) {
            throw new InputException(
                    file.name() + " holds no matrix of numbers. Write a MATLAB table with writetable().");
        }
        List<String> others =
                names.stream().filter(name -> !kept.containsKey(name)).toList();
        if (!others.isEmpty()) {
            log.notice(file.name() + ": left out " + Origin.some(others)
                    + ", since a view is a matrix. To read a vector, give " + file.name() + "#NAME.");
        }
        return kept;
    }

    private static boolean isTable(Matrix matrix) {
        return matrix.getNumRows() > 1 && matrix.getNumCols() > 1;
    }

    private ParsedView view(String name, Matrix matrix) {
        Origin origin = new Origin(file.name(), "variable", name);
        if (matrix.isComplex()
                || matrix.getNumDimensions() != 2
                || matrix.getNumRows() < 1
                || matrix.getNumCols() < 1) {
            throw new InputException(origin + " is not a matrix of real numbers with rows and columns.");
        }
        Limits.checkCells(origin, (double) matrix.getNumRows() * matrix.getNumCols());
        double[][] rows = values(matrix, origin);
        List<String> samples = names(name, "samples", rows.length);
        if (samples != null && (samples.contains("") || new HashSet<>(samples).size() < samples.size())) {
            throw new InputException(origin + " has a list of samples in which a name is empty or given twice.");
        }
        return ParsedView.of(origin, name, samples, names(name, "features", rows[0].length), rows);
    }

    private double[][] values(Matrix matrix, Origin origin) {
        boolean turned = settings.samplesInColumns();
        int height = matrix.getNumRows();
        int width = matrix.getNumCols();
        double[] missing = settings.missing().stream()
                .mapToDouble(text -> NumberSpellings.isInfinite(text) ? infinity(text) : PlainNumber.parse(text, '.'))
                .toArray();
        double[][] rows = turned ? new double[width][height] : new double[height][width];
        for (int column = 0; column < width; column++) {
            for (int row = 0; row < height; row++) {
                double value = matrix.getDouble(row, column);
                for (double mark : missing) {
                    value = value == mark ? Double.NaN : value;
                }
                if (Double.isInfinite(value)) {
                    throw origin.refusal(row + 1L, column, "the value is infinite. Mend it, or make it NaN.");
                }
                rows[turned ? column : row][turned ? row : column] = value;
            }
        }
        return rows;
    }

    private static double infinity(String text) {
        return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    /** The names in the variable {@code X_samples} or {@code samples} beside X, if they are as many as needed. */
    private @Nullable List<String> names(String variable, String kind, int count) {
        String beside = variable.substring(0, variable.lastIndexOf('.') + 1) + kind;
        List<String> names = nameLists.getOrDefault(variable + "_" + kind, nameLists.get(beside));
        return names != null && names.size() == count ? names : null;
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
