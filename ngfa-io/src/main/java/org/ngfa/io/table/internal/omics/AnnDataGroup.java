package org.ngfa.io.table.internal.omics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.hdf5.Hdf5Values;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ReadLog;

/** An AnnData object as any version of anndata stores it: the root of an h5ad file, or a modality of an h5mu file. */
final class AnnDataGroup {
    static final String MAIN = "X";
    private static final String RAW = "raw";
    private static final String OBSM = "obsm/";

    private final Hdf5Node root;
    private final ReadLog log;
    private final DataFrame obs;
    private final List<String> samples;

    AnnDataGroup(Hdf5Node root, Origin origin, ReadLog log) {
        this.root = root;
        this.log = log;
        this.obs = DataFrame.at(root, "obs");
        this.samples = SampleNames.of(obs.index(), origin, log);
    }

    DataFrame obs() {
        return obs;
    }

    List<String> samples() {
        return samples;
    }

    /** The paths of its matrices: X, raw, layers/NAME and obsm/NAME. */
    List<String> parts() {
        List<String> parts = new ArrayList<>();
        root.find(MAIN).filter(AnnDataGroup::isFilled).ifPresent(present -> parts.add(MAIN));
        rawPrefix().ifPresent(present -> parts.add(RAW));
        for (String group : List.of("layers", "obsm")) {
            root.find(group).stream()
                    .flatMap(node -> node.isRecordArray() ? node.fields().keySet().stream() : node.members().stream())
                    .forEach(name -> parts.add(group + "/" + name));
        }
        return parts;
    }

    /** The part that a user means by its path or by the last word of it. */
    Optional<String> part(String wanted) {
        List<String> parts = parts();
        List<String> spellings = List.of(wanted.replaceFirst("^raw[./]X$", RAW), "layers/" + wanted, OBSM + wanted);
        return Stream.concat(
                        spellings.stream().filter(parts::contains),
                        parts.stream().filter(part -> spellings.stream().anyMatch(part::equalsIgnoreCase)))
                .findFirst();
    }

    /** The type of each feature of X, which scanpy keeps from a 10x file. */
    Optional<List<String>> featureTypes() {
        return DataFrame.at(root, "var").labels("feature_types");
    }

    NamedMatrix matrix(String part, Origin origin) {
        if (part.startsWith(OBSM)) {
            return observationMatrix(part.substring(OBSM.length()), origin);
        }
        String prefix = part.equals(RAW) ? rawPrefix().orElseThrow() : "";
        StoredMatrix matrix = stored(root.get(part.equals(RAW) ? prefix + MAIN : part));
        NamedMatrix.checkShape(origin, matrix.samples(), matrix.features());
        return new NamedMatrix(
                origin,
                matrix,
                samples,
                SampleNames.tidy(DataFrame.at(root, prefix + "var").index()));
    }

    /** anndata writes None as an array of no dimension. */
    private static boolean isFilled(Hdf5Node node) {
        return node.isGroup() || node.shape().length > 0;
    }

    private Optional<String> rawPrefix() {
        return Stream.of("raw/", "raw.")
                .filter(prefix ->
                        root.find(prefix + MAIN).filter(AnnDataGroup::isFilled).isPresent())
                .findFirst();
    }

    private NamedMatrix observationMatrix(String name, Origin origin) {
        Hdf5Node obsm = root.get("obsm");
        Hdf5Values field = obsm.isRecordArray() ? obsm.fields().get(name) : null;
        if (field == null && DataFrame.isOne(obsm.get(name))) {
            return numericColumns(DataFrame.at(obsm, name), origin);
        }
        StoredMatrix matrix = field == null ? stored(obsm.get(name)) : DenseMatrix.of(samples.size(), field.numbers());
        NamedMatrix.checkShape(origin, matrix.samples(), matrix.features());
        return new NamedMatrix(origin, matrix, samples, Spelling.numbered(name, matrix.features()));
    }

    private NamedMatrix numericColumns(DataFrame frame, Origin origin) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (String name : frame.columns()) {
            frame.column(name)
                    .flatMap(FrameColumn::numbers)
                    .ifPresentOrElse(numbers -> columns.put(name, numbers), () -> others.add(name));
        }
        if (!others.isEmpty()) {
            log.notice(origin + ": columns that are not numbers were left out: " + Origin.some(others) + ".");
        }
        List<double[]> numbers = List.copyOf(columns.values());
        int width = numbers.size();
        double[] rowByRow = new double[Math.multiplyExact(frame.index().size(), width)];
        Arrays.setAll(rowByRow, i -> numbers.get(i % width)[i / width]);
        return new NamedMatrix(
                origin, DenseMatrix.of(frame.index().size(), rowByRow), samples, List.copyOf(columns.keySet()));
    }

    private static StoredMatrix stored(Hdf5Node node) {
        if (!node.isGroup()) {
            return DenseMatrix.of(node);
        }
        String layout = node.text("h5sparse_format")
                .or(() -> node.text("encoding-type"))
                .orElse("");
        double[] shape = node.attribute("h5sparse_shape")
                .or(() -> node.attribute("shape"))
                .map(Hdf5Values::numbers)
                .orElse(new double[0]);
        if (!layout.matches("cs[rc](_matrix)?") || shape.length != 2) {
            throw node.fault("is not a dense, CSR or CSC matrix");
        }
        return new CompressedMatrix(node, (long) shape[0], (long) shape[1], layout.startsWith("csr"));
    }
}
