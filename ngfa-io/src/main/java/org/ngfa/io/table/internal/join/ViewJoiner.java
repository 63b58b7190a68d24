package org.ngfa.io.table.internal.join;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.io.table.internal.layout.Headings;
import org.ngfa.io.table.internal.source.Origin;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ReadSettings.NameMatching;

/** Collects views as their files have them, and joins them by sample name. */
public final class ViewJoiner {
    private static final int TELLING_NAMES = 100;

    private final Map<String, ParsedView> views = new LinkedHashMap<>();
    private final Map<String, NameMatching> matching = new HashMap<>();
    private final Map<String, Path> mapFiles = new LinkedHashMap<>();
    private final Map<Path, SampleMap> maps = new LinkedHashMap<>();

    /** The name that a file gives its view: its own without the endings. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.replaceFirst("(?i)(?<=.)\\.(b?gz|bz2|xz|zst|zip)$", "")
                .replaceFirst("(?<=.)\\.([A-Za-z][A-Za-z0-9]{0,4}|(?i:parquet|feather))$", "");
    }

    /** Adds a view, whose names are matched with those of the others as these settings say. */
    public void add(String name, ParsedView view, ReadSettings settings) {
        matching.put(name, settings.matching());
        Optional.ofNullable(settings.given().get("sample-map"))
                .ifPresent(file -> mapFiles.put(name, UserPaths.of(file)));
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
        Dataset dataset =
                Dataset.of(respelt(mapped(DefaultNames.complete(views, knownFeatures, log), log), knownFeatures, log));
        SampleOverlap overlap = new SampleOverlap(
                dataset, views.values().stream().map(ParsedView::origin).toList());
        if (mustOverlap) {
            overlap.requireJoined();
        }
        overlap.report(log);
        if (mustOverlap) {
            warnIfAllTransposed(log);
        }
        return dataset.withAnnotations(annotations(dataset));
    }

    /** The views whose default likelihood is {@code auto}. */
    public Set<String> autoLikelihood() {
        return views.entrySet().stream()
                .filter(view -> view.getValue().has(ParsedView.Trait.AUTO_LIKELIHOOD))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** The sample maps that {@link #join} has read, with their checksums. */
    public List<Provenance.Input> sampleMaps() {
        return maps.values().stream().flatMap(map -> map.inputs().stream()).toList();
    }

    private List<View> mapped(List<View> named, ReadLog log) {
        mapFiles.values()
                .forEach(file -> maps.computeIfAbsent(file, first -> new SampleMap(file, log))
                        .requireAnyOf(views.keySet()));
        return named.stream()
                .map(view -> Optional.ofNullable(mapFiles.get(view.name()))
                        .map(maps::get)
                        .map(map -> view.renamed(view.name(), map.names(view, log), view.features()))
                        .orElse(view))
                .toList();
    }

    private List<View> respelt(List<View> named, Map<String, List<String>> knownFeatures, ReadLog log) {
        // A mode that was given for the first file alone can only be meant for those that follow.
        NameMatching first = named.isEmpty() ? NameMatching.EXACT : modeOf(named.get(0));
        Respelling respelling = new Respelling();
        boolean exact = matching.values().stream().allMatch(NameMatching.EXACT::equals);
        List<View> respelt = new ArrayList<>();
        for (View view : named) {
            Origin origin = Objects.requireNonNull(views.get(view.name())).origin();
            NameMatching mode = modeOf(view) == NameMatching.EXACT ? first : modeOf(view);
            List<String> model = knownFeatures.get(view.name());
            respelt.add(view.renamed(
                    view.name(),
                    exact ? view.samples() : respelling.samples(origin, view.samples(), mode, log),
                    model == null
                            ? view.features()
                            : Respelling.features(origin, view.features(), model, modeOf(view), log)));
        }
        return respelt;
    }

    private NameMatching modeOf(View view) {
        return matching.getOrDefault(view.name(), NameMatching.EXACT);
    }

    /** Tables of genes by samples join as well when both are read the wrong way round, but then share their "features". */
    private void warnIfAllTransposed(ReadLog log) {
        List<ParsedView> suspects = views.values().stream()
                .filter(view -> view.has(ParsedView.Trait.ORIENTATION_ASSUMED)
                        && view.features() != null
                        && view.samples() != null)
                .toList();
        for (ParsedView view : suspects) {
            List<String> features = view.values().features();
            boolean shared = view.height() > view.width()
                    && !mostly(view.values().samples(), Headings::looksLikeSample)
                    && !mostly(features, Headings::isNumberedFeature)
                    && suspects.stream()
                            .anyMatch(other -> !other.origin().equals(view.origin())
                                    && mostly(
                                            features, Set.copyOf(other.values().features())::contains));
            if (shared || mostly(features, Headings::isAccession)) {
                log.warn(view.origin() + " was read with samples in rows, but its features (" + Origin.some(features)
                        + ") " + (shared ? "are also another view's" : "are named like samples")
                        + ". If they are the samples, give --samples-in columns; if not, --samples-in rows.");
                return;
            }
        }
    }

    private static boolean mostly(List<String> names, Predicate<String> trait) {
        List<String> first = names.subList(0, Math.min(names.size(), TELLING_NAMES));
        return 2 * first.stream().filter(trait).count() > first.size();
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
