package org.ngfa.io.export;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ngfa.core.InputException;
import org.ngfa.core.numerics.Vectors;

/**
 * Makes names that a format can hold, and tells the user of each kind that had to change.
 *
 * @param forbidden a pattern of the characters that the name of a group or array cannot have
 */
record ExportNames(String format, String forbidden, Consumer<String> notices) {
    private static final int LONGEST_NODE_NAME = 200;

    /** An attribute has 64 KB, of which its own name and type take a little. */
    private static final int ATTRIBUTE_BYTES = 65_000;

    List<String> ascii(String kind, List<String> names) {
        return told(kind, names, AsciiNames.of(names, UnaryOperator.identity()));
    }

    /** Names for groups or arrays of an HDF5 file. One that is reserved gets its kind as a suffix. */
    List<String> nodes(String kind, List<String> names, Set<String> reserved) {
        return told(kind, names, cut(kind, names, reserved, LONGEST_NODE_NAME));
    }

    /**
     * As {@link #nodes}, for names that one attribute lists, together with the {@code reserved} ones at most. It pads
     * each to the longest, so long names are cut until all fit.
     */
    List<String> listedNodes(String kind, List<String> names, Set<String> reserved) {
        int count = names.size() + reserved.size();
        int room = ATTRIBUTE_BYTES / count - 1;
        List<String> whole = nodes(kind, names, reserved);
        for (int length = Math.min(room, LONGEST_NODE_NAME); length > 0 && longest(reserved) <= room; length--) {
            List<String> written = longest(whole) <= room ? whole : cut(kind, whole, reserved, length);
            if (longest(written) <= room) {
                tell("can list " + names.size() + " " + kind + "s only if their names are short", kind, whole, written);
                return written;
            }
        }
        throw new InputException(format + " cannot list " + names.size() + " " + kind + "s, since HDF5 has 64 KB for"
                + " their names. Export fewer.");
    }

    private static int longest(Collection<String> names) {
        return names.stream().mapToInt(String::length).max().orElse(0);
    }

    private List<String> cut(String kind, List<String> names, Set<String> reserved, int length) {
        return AsciiNames.of(names, name -> {
            String node = name.substring(0, Math.min(name.length(), length)).replaceAll(forbidden, "_");
            return reserved.contains(node) || node.matches("\\.\\.?| *") ? node + "_" + kind : node;
        });
    }

    private List<String> told(String kind, List<String> names, List<String> written) {
        tell("needs unique names in plain ASCII", kind, names, written);
        return written;
    }

    private void tell(String cause, String kind, List<String> names, List<String> written) {
        int[] changed = Vectors.where(names.size(), i -> !names.get(i).equals(written.get(i)));
        if (changed.length > 0) {
            notices.accept(format + " " + cause + ", so " + kind + " '" + names.get(changed[0])
                    + "' is written '" + written.get(changed[0]) + "'"
                    + (changed.length == 1 ? "." : ", and " + (changed.length - 1) + " more are changed."));
        }
    }
}
