package org.ngfa.io.table.internal.source;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view as its file has it, before it is lined up with the others.
 *
 * @param part its name inside the file: a sheet's, a variable's, or that in a long table's column of views
 * @param samples null if the file does not name them
 * @param features null if the file does not name them
 * @param rows sample × feature, with at least one of each
 */
@SuppressWarnings("ArrayRecordComponent")
public record ParsedView(
        Origin origin,
        @Nullable String part,
        @Nullable List<String> samples,
        @Nullable List<String> features,
        double[][] rows) {
    /** A view whose cells are elsewhere: all its samples share one row of zeros. */
    public static ParsedView outline(
            Origin origin, @Nullable List<String> samples, @Nullable List<String> features, int height, int width) {
        double[][] rows = new double[height][];
        Arrays.fill(rows, new double[width]);
        return new ParsedView(origin, origin.part(), samples, features, rows);
    }

    public int width() {
        return rows[0].length;
    }
}
