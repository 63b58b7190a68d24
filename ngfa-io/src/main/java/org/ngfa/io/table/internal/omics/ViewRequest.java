package org.ngfa.io.table.internal.omics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.source.FileParts;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/**
 * What the user asks of a file, as in {@code NAME=FILE#PART}.
 *
 * @param file the file's name in messages
 */
record ViewRequest(
        String file, @Nullable String name, @Nullable String part, ReadLog log) {
    Origin origin() {
        return Origin.of(file);
    }

    Origin origin(String path) {
        return new Origin(file, "part", path);
    }

    /** The one of these parts that is asked for, by PART or by NAME; else all. */
    List<String> among(List<String> parts, String kind) {
        String chosen = FileParts.chosen(file, kind, parts, part, name);
        return chosen == null ? parts : List.of(chosen);
    }

    /** The matrix as one view, named after the file. */
    ParsedView whole(NamedMatrix matrix) {
        return ParsedView.of(matrix.origin(), null, matrix.read(file));
    }

    /** A view for each type of feature that is asked for. A file of one type gives its own name to its view. */
    List<ParsedView> byType(NamedMatrix matrix, List<String> typeOfFeature) {
        List<String> labels = typeOfFeature.stream()
                .map(type -> type.isBlank() ? "Unknown" : type)
                .toList();
        List<String> types = labels.stream().distinct().toList();
        if (types.size() == 1 && part == null) {
            return List.of(whole(matrix));
        }
        List<View> views = matrix.read(labels, among(types, "feature type"));
        return views.stream()
                .map(view -> ParsedView.of(matrix.origin(), view.name(), view))
                .toList();
    }
}
