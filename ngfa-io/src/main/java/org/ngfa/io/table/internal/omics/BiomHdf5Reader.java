package org.ngfa.io.table.internal.omics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.source.ParsedView;

/** Reads BIOM 2, in which the features are called observations and the matrix is stored along both axes. */
final class BiomHdf5Reader {
    private BiomHdf5Reader() {}

    static List<ParsedView> read(Hdf5Node root, ViewRequest request) {
        List<String> samples = root.get("sample/ids").values().texts();
        List<String> features = root.get("observation/ids").values().texts();
        boolean bySample = root.find("sample/matrix").isPresent();
        Hdf5Node group = root.get(bySample ? "sample/matrix" : "observation/matrix");
        StoredMatrix matrix = new CompressedMatrix(group, samples.size(), features.size(), bySample);
        return List.of(new BiomTable(matrix, samples, features, metadata(root, samples.size())).read(request));
    }

    /** A column that holds a list for each sample, such as a taxonomy, is passed over. */
    private static Map<String, List<String>> metadata(Hdf5Node root, int samples) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        root.find("sample/metadata").ifPresent(group -> {
            for (String name : group.members()) {
                Hdf5Node column = group.get(name);
                if (column.isPlainArray() && column.shape().length == 1 && column.shape()[0] == samples) {
                    columns.put(name.replace("@@SLASH@@", "/"), column.values().texts());
                }
            }
        });
        return columns;
    }
}
