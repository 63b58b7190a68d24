package org.ngfa.io.table.internal.omics;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ngfa.core.Annotations;
import org.ngfa.io.table.internal.source.ParsedView;

/**
 * What both versions of BIOM hold.
 *
 * @param metadata for each column, the samples' values as text, which is how most writers store numbers too
 */
record BiomTable(StoredMatrix matrix, List<String> samples, List<String> features, Map<String, List<String>> metadata) {
    private static final Pattern MISSING = Pattern.compile("(?i)|NA|NaN|N/A|None|null");

    /** With a leading zero, as in 007, it is a code. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?((0|[1-9]\\d*)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

    ParsedView read(ViewRequest request) {
        List<String> names = SampleNames.of(samples, request.origin(), request.log());
        Annotations annotations = Annotations.NONE;
        for (Map.Entry<String, List<String>> column : metadata.entrySet()) {
            annotations = typed(column.getValue()).addTo(annotations, column.getKey(), names);
        }
        return request.whole(new NamedMatrix(request.origin(), matrix, names, SampleNames.tidy(features)))
                .withAnnotations(annotations);
    }

    private static FrameColumn typed(List<String> texts) {
        List<String> known = texts.stream()
                .map(text -> MISSING.matcher(text.strip()).matches() ? "" : text.strip())
                .toList();
        return known.stream()
                        .allMatch(text -> text.isEmpty() || NUMBER.matcher(text).matches())
                ? new FrameColumn.Numbers(known.stream()
                        .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                        .toArray())
                : new FrameColumn.Labels(known);
    }
}
