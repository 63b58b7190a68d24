package org.ngfa.io.table.internal.typed;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.HandedObjects;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;

/** A sparse matrix as the R package hands it over: a valid dgCMatrix with names, and a sample in each column. */
public final class RSparseFormat implements ViewFormat {
    /** The byte that gives the type of the object, in version 2 of the .rds format. */
    private static final int TYPE_BYTE = 17;

    private static final String S4 = "\031";

    @Override
    public boolean recognises(InputFile file, ReadSettings settings) {
        return file.format() == FileKind.R_DATA
                && file.start().startsWith(S4, TYPE_BYTE)
                && HandedObjects.in(file.path()).isPresent();
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException {
        Origin origin = Origin.of(file.name());
        RObject matrix = RSerialization.read(file);
        List<String> features = names(matrix, 0);
        List<String> samples = names(matrix, 1);
        requireDistinct(samples, origin);
        RObject starts = matrix.attribute("p");
        RObject places = matrix.attribute("i");
        RObject entries = matrix.attribute("x");
        int[][] columns = new int[samples.size()][];
        double[][] values = new double[samples.size()][];
        for (int n = 0; n < columns.length; n++) {
            int first = (int) starts.number(n);
            columns[n] = new int[(int) starts.number(n + 1) - first];
            values[n] = new double[columns[n].length];
            Arrays.setAll(columns[n], i -> (int) places.number(first + i));
            for (int i = 0; i < values[n].length; i++) {
                double value = entries.number(first + i);
                if (Double.isInfinite(value)) {
                    throw new InputException(origin + " has the value '" + (value < 0 ? "-" : "") + "Inf' at sample "
                            + Origin.quote(samples.get(n)) + ", feature " + Origin.quote(features.get(columns[n][i]))
                            + ". Mend it, or make it NA.");
                }
                // R's NA is a NaN with a pattern of its own.
                values[n][i] = Double.isNaN(value) ? Double.NaN : value;
            }
        }
        return List.of(ParsedView.of(origin, null, View.sparse(file.name(), samples, features, columns, values)));
    }

    /** The names along one side, tidied as those of a table are, so that the two can be joined. */
    private static List<String> names(RObject matrix, int side) {
        return matrix.attribute("Dimnames").items().get(side).texts().stream()
                .map(name -> FieldRow.of(0, List.of(name)).nameAsWritten(0))
                .toList();
    }

    private static void requireDistinct(List<String> samples, Origin origin) {
        Set<String> seen = new HashSet<>();
        for (String name : samples) {
            if (name.isEmpty()) {
                throw new InputException(origin + ": sample " + (seen.size() + 1) + " has no name.");
            }
            if (!seen.add(name)) {
                throw new InputException(origin + ": sample " + Origin.quote(name) + " is given twice.");
            }
        }
    }
}
