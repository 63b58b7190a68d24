package org.ngfa.io.table.internal.omics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.hdf5.Hdf5Node;
import org.ngfa.io.table.internal.hdf5.Hdf5Values;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** Reads a view from each modality of an h5mu file. PART is a modality, a matrix in them, or MODALITY/MATRIX. */
final class H5muReader {
    private final Hdf5Node root;
    private final ViewRequest request;
    private final List<String> allModalities;
    private final Map<String, AnnDataGroup> modalities = new LinkedHashMap<>();
    private final String wantedMatrix;

    private H5muReader(Hdf5Node root, ViewRequest request) {
        this.root = root;
        this.request = request;
        Hdf5Node mod = root.get("mod");
        List<String> order = mod.attribute("mod-order").map(Hdf5Values::texts).orElse(List.of());
        allModalities = Stream.concat(order.stream().filter(mod.members()::contains), mod.members().stream())
                .distinct()
                .toList();
        String part = Optional.ofNullable(request.part()).orElse("");
        String[] path = part.replaceFirst("^/?mod/", "").split("/", 2);
        Optional<String> picked = FileParts.named(path[0], allModalities);
        String rest = picked.isEmpty() ? part : path.length > 1 ? path[1] : "";
        wantedMatrix = rest.isEmpty() ? AnnDataGroup.MAIN : rest;
        List<String> names = picked.or(() -> Optional.ofNullable(request.name()).filter(allModalities::contains))
                .map(List::of)
                .orElse(allModalities);
        names.forEach(
                name -> modalities.put(name, new AnnDataGroup(mod.get(name), request.origin(name), request.log())));
    }

    static List<ParsedView> read(Hdf5Node root, ViewRequest request) {
        return new H5muReader(root, request).views();
    }

    private List<ParsedView> views() {
        if (modalities.values().stream()
                .allMatch(data -> data.part(wantedMatrix).isEmpty())) {
            throw noSuchMatrix();
        }
        requireSharedSamples();
        Annotations annotations = annotations();
        List<ParsedView> views = new ArrayList<>();
        modalities.forEach((name, data) -> matrixOf(name, data).ifPresent(path -> {
            NamedMatrix matrix = data.matrix(path, request.origin(name + "/" + path));
            views.add(ParsedView.of(matrix.origin(), name, matrix.read(name)).withAnnotations(annotations));
        }));
        return views;
    }

    private Optional<String> matrixOf(String modality, AnnDataGroup data) {
        Optional<String> found = data.part(wantedMatrix);
        Optional<String> taken = found.or(() -> data.part(AnnDataGroup.MAIN));
        List<String> others = data.parts().stream()
                .filter(path -> path.equals("raw") || path.startsWith("layers/"))
                .toList();
        if (found.isEmpty()) {
            request.log()
                    .notice(request.origin(modality) + " has no " + Origin.quote(wantedMatrix)
                            + (taken.isPresent() ? ", so its X was read." : ", and was left out."));
        } else if (request.part() == null && !others.isEmpty()) {
            request.log()
                    .notice(request.origin(modality) + ": X was read. FILE#PART would read one of "
                            + FileParts.list(others) + ".");
        }
        return taken;
    }

    private InputException noSuchMatrix() {
        List<String> paths = new ArrayList<>();
        modalities.forEach((name, data) -> data.parts().forEach(path -> paths.add(name + "/" + path)));
        String part = request.part();
        return new InputException(request.file()
                + (part == null ? " holds no matrix X in any modality" : " has no part " + Origin.quote(part))
                + ". It has " + FileParts.list(paths) + ".");
    }

    private void requireSharedSamples() {
        boolean sharedFeatures =
                root.attribute("axis").filter(axis -> axis.numbers()[0] == 1).isPresent();
        List<String> samples = modalities.values().stream()
                .flatMap(data -> data.samples().stream())
                .toList();
        if (sharedFeatures && modalities.size() > 1 && new HashSet<>(samples).size() == samples.size()) {
            throw new InputException(request.file() + " has modalities that share their features (axis=1) and no"
                    + " sample, but views must share samples. Concatenate them, or pick one of "
                    + FileParts.list(allModalities) + ", as in FILE#" + allModalities.get(0) + ".");
        }
    }

    private Annotations annotations() {
        Annotations shared = Annotations.NONE;
        if (root.find("obs").isPresent()) {
            DataFrame obs = DataFrame.at(root, "obs");
            List<String> samples = SampleNames.of(obs.index(), request.origin(), new ReadLog());
            shared = obs.without(this::isOfAModality).annotations(samples, request.origin(), request.log());
        }
        List<ModalityAnnotations> own = new ArrayList<>();
        modalities.forEach((name, data) -> own.add(new ModalityAnnotations(
                name, data.samples(), data.obs().annotations(data.samples(), request.origin(name), request.log()))));
        return ModalityAnnotations.merged(shared, own);
    }

    /** Older versions of mudata copy each modality's columns up, as MODALITY:COLUMN. */
    private boolean isOfAModality(String column) {
        String[] words = column.split(":", 2);
        AnnDataGroup modality = modalities.get(words[0]);
        return words.length == 2 && modality != null && modality.obs().columns().contains(words[1]);
    }
}
