package org.ngfa.io.table.internal.omics;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;

/** The formats that are stored in HDF5, told apart by the groups at their root. */
public final class Hdf5Format implements ViewFormat {
    private static final String SIGNATURE = "\211HDF";

    /** MuData and MATLAB put a block of their own before the signature. */
    private static final int USER_BLOCK = 512;

    @Override
    public boolean recognises(InputFile file, ReadSettings settings) {
        String start = file.start();
        return start.startsWith(SIGNATURE)
                || start.startsWith("MuData (")
                || (start.startsWith(SIGNATURE, USER_BLOCK) && !start.startsWith("MATLAB"));
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log)
            throws IOException {
        ViewRequest request = new ViewRequest(file.name(), viewName, settings.sheet(), log);
        return Hdf5Node.read(file.unpacked(), file.name(), root -> read(root, request));
    }

    private static List<ParsedView> read(Hdf5Node root, ViewRequest request) {
        List<String> members = root.members();
        if (members.contains("mod")) {
            return H5muReader.read(root, request);
        }
        if (members.contains("obs")) {
            return H5adReader.read(root, request);
        }
        if (members.containsAll(List.of("observation", "sample"))) {
            return BiomHdf5Reader.read(root, request);
        }
        if (!CellRangerReader.matrices(root).isEmpty()) {
            return CellRangerReader.read(root, request);
        }
        throw new InputException(
                request.file() + " is an HDF5 file, but not h5ad, h5mu, a 10x matrix or BIOM: it holds "
                        + FileParts.list(members) + ". Write it as one of those, or each table as CSV.");
    }
}
