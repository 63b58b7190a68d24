package org.ngfa.io.table.internal.format;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.number.NumberSpellings;
import org.ngfa.io.table.internal.number.PlainNumber;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;

/** The matrices and lists of names in a MAT file, and the views that they make. */
final class MatVariables {
    /** How deep in structures and cell arrays a matrix is looked for. */
    static final int DEPTH = 3;

    private final InputFile file;
    private final ReadSettings settings;
    private final Map<String, Variable> matrices = new LinkedHashMap<>();
    private final Map<String, List<String>> nameLists = new LinkedHashMap<>();

    /**
     * A numeric array, whose entries are read only if it is wanted.
     *
     * @param flat whether it has just two dimensions
     * @param tooLarge whether it is stored in more bytes than can be read in one piece
     */
    record Variable(
            int height, int width, boolean flat, boolean real, boolean tooLarge, Supplier<Matrix.Cell> entries) {}

    MatVariables(InputFile file, ReadSettings settings) {
        this.file = file;
        this.settings = settings;
    }

    void add(String name, Variable matrix) {
        matrices.put(name, matrix);
    }

    void addNames(String name, List<String> names) {
        nameLists.put(name, names);
    }

    List<ParsedView> views(@Nullable String viewName, ReadLog log) {
        return chosen(viewName, log).entrySet().stream()
                .map(each -> view(each.getKey(), each.getValue()))
                .toList();
    }

    /** The chosen variable, or else all matrices; vectors count only where there is no matrix. */
    private Map<String, Variable> chosen(@Nullable String viewName, ReadLog log) {
        List<String> names = List.copyOf(matrices.keySet());
        String wanted = FileParts.chosen(file.name(), "numeric variable", names, settings.sheet(), viewName);
        Map<String, Variable> kept = new LinkedHashMap<>(matrices);
        if (wanted != null) {
            kept.keySet().retainAll(List.of(wanted));
            return kept;
        }
        kept.values().removeIf(matrix -> !matrix.flat() || (long) matrix.height() * matrix.width() < 2);
        if (kept.values().stream().anyMatch(MatVariables::isTable)) {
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

    private static boolean isTable(Variable matrix) {
        return matrix.height() > 1 && matrix.width() > 1;
    }

    private ParsedView view(String name, Variable matrix) {
        Origin origin = new Origin(file.name(), "variable", name);
        if (!matrix.real() || !matrix.flat() || matrix.height() < 1 || matrix.width() < 1) {
            throw new InputException(origin + " is not a matrix of real numbers with rows and columns.");
        }
        if (matrix.tooLarge()) {
            throw new InputException(origin + " takes more than 2 GB, the limit for a variable in a MAT file."
                    + " In MATLAB, write it as Parquet with parquetwrite(), or as CSV with writematrix().");
        }
        Limits.checkCells(origin, (double) matrix.height() * matrix.width());
        double[][] rows = values(matrix, origin);
        List<String> samples = names(name, "samples", rows.length);
        if (samples != null && (samples.contains("") || new HashSet<>(samples).size() < samples.size())) {
            throw new InputException(origin + " has a list of samples in which a name is empty or given twice.");
        }
        return ParsedView.of(origin, name, samples, names(name, "features", rows[0].length), rows);
    }

    private double[][] values(Variable matrix, Origin origin) {
        boolean turned = settings.samplesInColumns();
        int height = matrix.height();
        int width = matrix.width();
        double[] missing = settings.missing().stream()
                .mapToDouble(text -> NumberSpellings.isInfinite(text) ? infinity(text) : PlainNumber.parse(text, '.'))
                .toArray();
        Matrix.Cell entries = matrix.entries().get();
        double[][] rows = turned ? new double[width][height] : new double[height][width];
        for (int column = 0; column < width; column++) {
            for (int row = 0; row < height; row++) {
                double value = entries.at(row, column);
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

    /**
     * The names in the variable {@code X_samples} or {@code samples} beside X. A list of another length is refused,
     * unless it is the plain {@code features} and suits another matrix.
     */
    private @Nullable List<String> names(String variable, String kind, int count) {
        String own = variable + "_" + kind;
        String list = nameLists.containsKey(own) ? own : variable.substring(0, variable.lastIndexOf('.') + 1) + kind;
        List<String> names = nameLists.get(list);
        if (names == null || names.size() == count) {
            return names;
        }
        boolean turned = settings.samplesInColumns();
        if (!list.equals(own)
                && kind.equals("features")
                && matrices.values().stream()
                        .anyMatch(other -> (turned ? other.height() : other.width()) == names.size())) {
            return null;
        }
        Variable matrix = Objects.requireNonNull(matrices.get(variable));
        throw new InputException(
                file.name() + ": " + Origin.quote(list) + " has " + Spelling.count(names.size(), "name") + ", but "
                        + Origin.quote(variable) + " has " + count + " " + kind + ". "
                        + (matrix.height() == names.size() || matrix.width() == names.size()
                                ? "If it is transposed, give --samples-in " + (turned ? "rows." : "columns.")
                                : "Give it a name for each."));
    }
}
