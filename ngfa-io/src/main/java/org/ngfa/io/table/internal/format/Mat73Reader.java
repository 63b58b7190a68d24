package org.ngfa.io.table.internal.format;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;

/** Finds the variables of a MAT file of version 7.3, which is HDF5 with the dimensions in reverse order. */
final class Mat73Reader {
    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int(8|16|32|64)");

    /** What the cell arrays refer to, by its address. */
    private final Map<Long, Node> elements = new HashMap<>();

    private final MatVariables variables;

    private Mat73Reader(HdfFile hdf, MatVariables variables) {
        if (hdf.getChildren().get("#refs#") instanceof Group hidden) {
            hidden.getChildren().values().stream()
                    .filter(node -> !node.isLink())
                    .forEach(node -> elements.put(node.getAddress(), node));
        }
        this.variables = variables;
    }

    /** Collects the variables, and asks for the views while the file is open. */
    static List<ParsedView> read(InputFile file, MatVariables variables, Supplier<List<ParsedView>> views)
            throws IOException {
        try (HdfFile hdf = new HdfFile(file.unpacked())) {
            new Mat73Reader(hdf, variables).members("", hdf, 0);
            return views.get();
        }
    }

    private void members(String prefix, Group group, int depth) {
        new TreeMap<>(group.getChildren()).forEach((name, node) -> collect(prefix + name, node, depth));
    }

    private void collect(String name, Node node, int depth) {
        String type = node.isLink() || node.getAttribute("MATLAB_empty") != null ? "" : classOf(node);
        if (node instanceof Group group) {
            if (NUMERIC.matcher(type).matches()) {
                variables.add(name, sparse(group));
            } else if (type.equals("struct") && depth < MatVariables.DEPTH) {
                members(name + ".", group, depth + 1);
            }
        } else if (node instanceof Dataset array && array.getDimensions().length >= 2) {
            if (NUMERIC.matcher(type).matches()) {
                variables.add(name, dense(array));
            } else if (type.equals("char")) {
                variables.addNames(name, lines(array));
            } else if (type.equals("cell") && depth < MatVariables.DEPTH) {
                cells(name, array, depth);
            }
        }
    }

    private void cells(String name, Dataset array, int depth) {
        long[] addresses = (long[]) array.getDataFlat();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < addresses.length; i++) {
            Node element = Objects.requireNonNull(elements.get(addresses[i]));
            if (element instanceof Dataset text
                    && classOf(text).equals("char")
                    && text.getAttribute("MATLAB_empty") == null) {
                names.add(lines(text).get(0));
            } else {
                collect(name + (i + 1), element, depth + 1);
            }
        }
        if (names.size() == addresses.length) {
            variables.addNames(name, names);
        }
    }

    private static String classOf(Node node) {
        Attribute type = node.getAttribute("MATLAB_class");
        return type == null ? "" : String.valueOf(type.getData());
    }

    private static MatVariables.Variable dense(Dataset array) {
        int[] sizes = array.getDimensions();
        int height = sizes[sizes.length - 1];
        return new MatVariables.Variable(
                height, sizes[sizes.length - 2], sizes.length == 2, !array.isCompound(), isTooLarge(array), () -> {
                    IntToDoubleFunction values = numbers(array);
                    return (row, column) -> values.applyAsDouble(column * height + row);
                });
    }

    /** Stored by column: {@code jc} says where each starts among the rows {@code ir} and their {@code data}. */
    private static MatVariables.Variable sparse(Group group) {
        int height = ((Number) group.getAttribute("MATLAB_sparse").getData()).intValue();
        int[] starts = indices(group.getDatasetByPath("jc"));
        Dataset data = group.getChild("data") instanceof Dataset stored ? stored : null;
        boolean tooLarge = data != null && (isTooLarge(data) || isTooLarge(group.getDatasetByPath("ir")));
        return new MatVariables.Variable(
                height, starts.length - 1, true, data == null || !data.isCompound(), tooLarge, () -> {
                    if (data == null) {
                        return (row, column) -> 0;
                    }
                    int[] rows = indices(group.getDatasetByPath("ir"));
                    IntToDoubleFunction values = numbers(data);
                    return (row, column) -> {
                        int found = Arrays.binarySearch(rows, starts[column], starts[column + 1], row);
                        return found < 0 ? 0 : values.applyAsDouble(found);
                    };
                });
    }

    /** jHDF reads a whole array into one buffer. */
    private static boolean isTooLarge(Dataset array) {
        return array.getSizeInBytes() > Integer.MAX_VALUE;
    }

    private static List<String> lines(Dataset characters) {
        int height = characters.getDimensions()[1];
        int[] codes = indices(characters);
        return IntStream.range(0, height)
                .mapToObj(line -> {
                    StringBuilder text = new StringBuilder();
                    IntStream.iterate(line, i -> i < codes.length, i -> i + height)
                            .forEach(i -> text.append((char) codes[i]));
                    return text.toString().strip();
                })
                .toList();
    }

    private static int[] indices(Dataset array) {
        IntToDoubleFunction values = numbers(array);
        return IntStream.range(0, Math.toIntExact(array.getSize()))
                .map(i -> (int) values.applyAsDouble(i))
                .toArray();
    }

    private static IntToDoubleFunction numbers(Dataset array) {
        Object flat = array.getDataFlat();
        return flat instanceof double[] doubles ? i -> doubles[i] : i -> ((Number) Array.get(flat, i)).doubleValue();
    }
}
