package org.ngfa.io.table.internal.omics;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;

/** Reads one view from an h5ad file: X, or the matrix or type of feature that is asked for. */
record H5adReader(AnnDataGroup data, ViewRequest request) {
    static List<ParsedView> read(Hdf5Node root, ViewRequest request) {
        AnnDataGroup data = new AnnDataGroup(root, request.origin(), request.log());
        H5adReader reader = new H5adReader(data, request);
        String wanted = request.part();
        ParsedView view = wanted == null ? reader.mainMatrix() : reader.part(wanted);
        return List.of(view.withAnnotations(data.obs().annotations(data.samples(), request.origin(), request.log())));
    }

    private ParsedView mainMatrix() {
        List<String> parts = data.parts();
        if (!parts.contains(AnnDataGroup.MAIN)) {
            throw new InputException(request.file() + " holds no matrix"
                    + (parts.isEmpty()
                            ? ", only annotations."
                            : " X. Pick one of " + FileParts.list(parts) + ", as in FILE#" + parts.get(0) + "."));
        }
        List<String> others = Stream.concat(
                        parts.stream().filter(part -> !part.equals(AnnDataGroup.MAIN)), severalTypes().stream())
                .toList();
        if (!others.isEmpty()) {
            request.log()
                    .notice(request.file() + ": X was read. FILE#PART would read one of " + FileParts.list(others)
                            + ".");
        }
        return request.whole(data.matrix(AnnDataGroup.MAIN, request.origin()));
    }

    private ParsedView part(String wanted) {
        Optional<String> found = data.part(wanted);
        if (found.isPresent()) {
            String path = found.get();
            NamedMatrix matrix = data.matrix(path, request.origin(path));
            String name = path.substring(path.indexOf('/') + 1);
            return path.equals(AnnDataGroup.MAIN)
                    ? request.whole(matrix)
                    : ParsedView.of(matrix.origin(), name, matrix.read(name));
        }
        List<String> types = severalTypes();
        if (types.stream().noneMatch(wanted::equalsIgnoreCase)) {
            throw new InputException(request.file() + " has no part " + Origin.quote(wanted) + ". It has "
                    + FileParts.list(
                            Stream.concat(data.parts().stream(), types.stream()).toList())
                    + ".");
        }
        return request.byType(
                        data.matrix(AnnDataGroup.MAIN, request.origin()),
                        data.featureTypes().orElseThrow())
                .get(0);
    }

    private List<String> severalTypes() {
        List<String> types =
                data.featureTypes().orElse(List.of()).stream().distinct().toList();
        return types.size() > 1 ? types : List.of();
    }
}
