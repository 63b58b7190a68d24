package org.ngfa.io.table.internal.join;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** Collects views as their files have them, and joins them by sample name. */
public final class ViewJoiner {
    private final Map<String, ParsedView> views = new LinkedHashMap<>();

    /** The name that a file gives its view: its own without the endings. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.replaceFirst("(?i)(?<=.)\\.b?gz$", "").replaceFirst("(?<=.)\\.[A-Za-z][A-Za-z0-9]{0,4}$", "");
    }

    public void add(String name, ParsedView view) {
        ParsedView earlier = views.put(name, view);
        if (earlier != null) {
            throw new InputException("Two views are named " + Origin.quote(name) + ": " + earlier.origin() + " and "
                    + view.origin() + ". Give each a name of its own, as in NAME=FILE.");
        }
    }

    /**
     * The views as one data set.
     *
     * @param knownFeatures by view, the names for a table that has none
     * @param mustOverlap whether a view that shares no sample with the others is refused
     */
    public Dataset join(Map<String, List<String>> knownFeatures, boolean mustOverlap, ReadLog log) {
        Dataset dataset = Dataset.of(DefaultNames.complete(views, knownFeatures, log));
        SampleOverlap overlap = new SampleOverlap(
                dataset, views.values().stream().map(ParsedView::origin).toList());
        if (mustOverlap) {
            overlap.requireJoined();
        }
        overlap.report(log);
        return dataset.withAnnotations(annotations(dataset));
    }

    /** The views whose default likelihood is {@code auto}. */
    public Set<String> autoLikelihood() {
        return views.entrySet().stream()
                .filter(view -> view.getValue().has(ParsedView.Trait.AUTO_LIKELIHOOD))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private Annotations annotations(Dataset dataset) {
        AnnotationMerger merger = new AnnotationMerger();
        Iterator<View> joined = dataset.views().iterator();
        for (ParsedView view : views.values()) {
            merger.add(
                    view.annotations(), view.values().samples(), joined.next().samples());
        }
        return merger.merged();
    }
}
