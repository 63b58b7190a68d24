package org.ngfa.io.export;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ngfa.core.numerics.Vectors;

/**
 * Makes names that a format can hold, and tells the user of each kind that had to change.
 *
 * @param forbidden a pattern of the characters that the name of a group or array cannot have
 */
record ExportNames(String format, String forbidden, Consumer<String> notices) {
    private static final int LONGEST_NODE_NAME = 200;

    List<String> ascii(String kind, List<String> names) {
        return told(kind, names, AsciiNames.of(names, UnaryOperator.identity()));
    }

    /** Names for groups or arrays of an HDF5 file. One that is reserved gets its kind as a suffix. */
    List<String> nodes(String kind, List<String> names, Set<String> reserved) {
        return told(kind, names, AsciiNames.of(names, name -> {
            String node = name.substring(0, Math.min(name.length(), LONGEST_NODE_NAME))
                    .replaceAll(forbidden, "_");
            return reserved.contains(node) || node.matches("\\.\\.?| *") ? node + "_" + kind : node;
        }));
    }

    private List<String> told(String kind, List<String> names, List<String> written) {
        int[] changed = Vectors.where(names.size(), i -> !names.get(i).equals(written.get(i)));
        if (changed.length > 0) {
            notices.accept(format + " needs unique names in plain ASCII, so " + kind + " '" + names.get(changed[0])
                    + "' is written '" + written.get(changed[0]) + "'"
                    + (changed.length == 1 ? "." : ", and " + (changed.length - 1) + " more are changed."));
        }
        return written;
    }
}
