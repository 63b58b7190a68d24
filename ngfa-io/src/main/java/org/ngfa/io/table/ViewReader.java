package org.ngfa.io.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Preparation;
import org.ngfa.core.Provenance;
import org.ngfa.io.table.internal.join.ViewJoiner;
import org.ngfa.io.table.internal.source.ReadLog;

/**
 * Reads views from delimited text, wide or long, from workbooks, from GCT, GEO, Parquet, MAT and R files, and
 * from the single-cell formats.
 * Encoding, separator, decimal mark, header and names are detected. Where two readings would give different numbers,
 * the file is refused with the option that settles it.
 */
public final class ViewReader {
    private ViewReader() {}

    /** Reads these files with the default options. */
    public static LoadedViews read(Path... files) {
        return read(Arrays.stream(files).map(ViewSource::of).toList(), ReadOptions.defaults());
    }

    /**
     * Reads the files and joins their views by sample name, or by position where a file has no names.
     *
     * @throws InputException if a file cannot be read, or if a view shares no sample with the others
     */
    public static LoadedViews read(List<ViewSource> sources, ReadOptions options) {
        return read(sources, options, Map.of(), Set.of());
    }

    /**
     * Reads new samples for a model. Unlike in {@link #read(List, ReadOptions)}, the views need share no sample, a table
     * without feature names gets those of the model's view, and none of the model's names is taken for annotation.
     */
    public static LoadedViews readFor(FittedModel model, List<ViewSource> sources, ReadOptions options) {
        Preparation preparation = Preparation.of(model);
        Map<String, List<String>> features = model.views().stream()
                .collect(Collectors.toMap(
                        FittedView::name,
                        view -> preparation.featuresAsRead(view.name()).orElse(view.features())));
        Set<String> names = new HashSet<>(model.samples());
        features.values().forEach(names::addAll);
        return read(sources, options, features, names);
    }

    private static LoadedViews read(
            List<ViewSource> sources,
            ReadOptions options,
            Map<String, List<String>> knownFeatures,
            Set<String> expected) {
        ReadLog log = new ReadLog();
        Map<String, Provenance.Input> inputs = new LinkedHashMap<>();
        Map<String, ViewSource> sourceOf = new HashMap<>();
        ViewJoiner views = new ViewJoiner();
        for (Supplier<ReadSource> outcome : ReadSource.all(sources, options, expected)) {
            ReadSource read = outcome.get();
            log.addAll(read.log());
            read.views().forEach((name, view) -> {
                views.add(name, view, read.settings());
                sourceOf.put(name, read.source());
            });
            read.inputs().forEach(input -> inputs.putIfAbsent(input.file(), input));
        }
        Dataset dataset = views.join(knownFeatures, knownFeatures.isEmpty(), log);
        views.sampleMaps().forEach(input -> inputs.putIfAbsent(input.file(), input));
        return new LoadedViews(
                dataset, log.notices(), List.copyOf(inputs.values()), log.warnings(), sourceOf, views.autoLikelihood());
    }
}
