package org.ngfa.io.table.internal.omics;

import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.ParsedView;

/** Reads the HDF5 files of 10x Genomics: one group {@code matrix} since Cell Ranger 3, one for each genome before. */
final class CellRangerReader {
    private CellRangerReader() {}

    /** The groups that hold a matrix with barcodes. */
    static List<String> matrices(Hdf5Node root) {
        return root.members().stream()
                .filter(name -> root.find(name + "/barcodes").isPresent())
                .toList();
    }

    static List<ParsedView> read(Hdf5Node root, ViewRequest request) {
        List<String> groups = matrices(root);
        if (groups.contains("matrix") && root.find("matrix/features").isPresent()) {
            Hdf5Node group = root.get("matrix");
            NamedMatrix matrix = matrix(group, "features/name", request);
            List<String> types = group.get("features/feature_type").values().texts();
            if (types.size() != matrix.features().size()) {
                throw group.fault("does not give each feature a type");
            }
            return request.byType(matrix, types);
        }
        List<String> genomes = request.among(groups, "genome");
        if (genomes.size() > 1) {
            throw new InputException(request.file() + " holds a matrix for each of the genomes "
                    + FileParts.list(genomes) + ". Pick one, as in FILE#" + genomes.get(0) + ".");
        }
        NamedMatrix matrix = matrix(root.get(genomes.get(0)), "gene_names", request);
        return List.of(
                groups.size() == 1
                        ? request.whole(matrix)
                        : ParsedView.of(matrix.origin(), genomes.get(0), matrix.read(genomes.get(0))));
    }

    private static NamedMatrix matrix(Hdf5Node group, String featureNames, ViewRequest request) {
        double[] shape = group.get("shape").values().numbers();
        if (shape.length != 2) {
            throw group.fault("has a shape that is not two numbers");
        }
        NamedMatrix.checkShape(request.origin(), (long) shape[1], (long) shape[0]);
        return new NamedMatrix(
                request.origin(),
                new CompressedMatrix(group, (long) shape[1], (long) shape[0], true),
                SampleNames.of(group.get("barcodes").values().texts(), request.origin(), request.log()),
                SampleNames.tidy(group.get(featureNames).values().texts()));
    }
}
