package org.ngfa.experiments.internal.data;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;

/** Reads scores or loadings from a table, matching its rows by name. */
public final class NamedRows {
    private NamedRows() {}

    /** The rows of these names, in their order and complete; {@code kind} is what they are, as in "feature". */
    public static Matrix read(Path file, String kind, List<String> names) {
        ReadOptions options = ReadOptions.defaults()
                .with("row-names", "yes")
                .with("header", "yes")
                .with("keep", "*");
        View table = ViewReader.read(List.of(ViewSource.of(file)), options)
                .dataset()
                .views()
                .get(0);
        Map<String, Integer> rowOf = new HashMap<>();
        table.samples().forEach(name -> rowOf.put(name, rowOf.size()));
        Matrix rows = Matrix.generate(names.size(), table.features().size(), (i, k) -> {
            Integer row = rowOf.get(names.get(i));
            if (row == null) {
                throw new InputException("'" + file + "' has no row for " + kind + " '" + names.get(i) + "'.");
            }
            return table.get(row, k);
        });
        if (!rows.isFinite()) {
            throw new InputException("'" + file + "' has missing values.");
        }
        return rows;
    }
}
