package org.ngfa.io.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.analysis.FactorTrust;

/**
 * Writes a fitted model as AnnData or MuData, for scanpy and muon. Scores are in {@code obsm['X_ngfa']} and, as columns
 * to colour by, in {@code obs}; loadings in {@code varm['LFs']}; tables of the factors and views in {@code uns['ngfa']}.
 */
public final class AnnDataExport {
    private static final String SCORES = "X_ngfa";
    private static final String LOADINGS = "LFs";
    private static final String MUDATA_HEADER = "MuData (format-version=0.1.0;creator=ngfa;creator-version=";

    private final FittedModel model;
    private final Optional<List<TrainingView>> data;
    private final Annotations known;
    private final List<String> notices = new ArrayList<>();

    /** mudata drops a column that is named MODALITY:COLUMN. */
    private final ExportNames names = new ExportNames("This file", "[/:]", notices::add);

    private final List<String> factors;
    private final List<String> viewNames;
    private final List<List<String>> features;
    private final int[] allSamples;

    private AnnDataExport(FittedModel model, Optional<Dataset> data, Annotations known) {
        if (model.factors() == 0) {
            throw new InputException("The model has no factors, so there is nothing to export.");
        }
        this.model = model;
        this.data = data.map(views -> TrainingView.of(model, views));
        this.known = known;
        this.factors = IntStream.rangeClosed(1, model.factors())
                .mapToObj(k -> "factor" + k)
                .toList();
        this.viewNames = model.views().stream().map(FittedView::name).toList();
        this.features = uniqueFeatures();
        this.allSamples = IntStream.range(0, model.samples().size()).toArray();
    }

    /**
     * Writes an h5ad file, or writes over it. The views stand side by side, and {@code var['view']} tells them apart.
     *
     * @param data the views that the model was fitted to, which become {@code X}
     * @param known further columns for {@code obs}
     * @return sentences for the user on which names were changed
     * @throws InputException if the model has no factors, or the data are not those of the fit
     */
    public static List<String> writeH5ad(FittedModel model, Optional<Dataset> data, Annotations known, Path file)
            throws IOException {
        AnnDataExport export = new AnnDataExport(model, data, known);
        Hdf5Output.write(file, group -> {
            AnnDataGroupWriter root = new AnnDataGroupWriter(group).as("anndata");
            export.putWholeModel(root);
            export.data.ifPresent(views -> root.matrix("X", views, export.allSamples));
        });
        return List.copyOf(export.notices);
    }

    /** As {@link #writeH5ad}, with a modality for each view, which has that view's samples. */
    public static List<String> writeH5mu(FittedModel model, Optional<Dataset> data, Annotations known, Path file)
            throws IOException {
        AnnDataExport export = new AnnDataExport(model, data, known);
        Hdf5Output.write(file, group -> {
            AnnDataGroupWriter root = new AnnDataGroupWriter(group).as("MuData");
            group.putAttribute("axis", 0);
            export.putWholeModel(root);
            export.putModalities(root);
        });
        Hdf5Output.prependUserBlock(file, MUDATA_HEADER + model.provenance().version() + ")");
        return List.copyOf(export.notices);
    }

    private void putWholeModel(AnnDataGroupWriter root) {
        Map<String, String> renamed = putObs(root);
        root.frame("var", features.stream().flatMap(List::stream).toList(), List.of("view"))
                .labels(
                        "view",
                        model.views().stream()
                                .flatMap(view ->
                                        Collections.nCopies(view.features().size(), view.name()).stream())
                                .toList());
        root.dictionary("obsm").array(SCORES, scores(allSamples));
        root.dictionary("varm")
                .array(
                        LOADINGS,
                        model.views().stream()
                                .flatMap(view ->
                                        Arrays.stream(view.loadings().mean().toArray()))
                                .toArray(double[][]::new));
        AnnDataGroupWriter about = root.dictionary("uns").dictionary("ngfa");
        about.text("method", model.provenance().method());
        putViews(about);
        putFactors(about);
        if (!renamed.isEmpty()) {
            about.frame("renamed_columns", List.copyOf(renamed.keySet()), List.of("name"))
                    .texts("name", List.copyOf(renamed.values()));
        }
    }

    /** Returns the given names of the columns that had to be renamed, by their new names. */
    private Map<String, String> putObs(AnnDataGroupWriter root) {
        // An earlier export that is read as a view brings the scores of its own model.
        List<String> columns = known.columns().stream()
                .filter(column -> !factors.contains(column))
                .toList();
        Set<String> reserved = new HashSet<>(factors);
        reserved.add(AnnDataGroupWriter.INDEX);
        List<String> written = names.listedNodes("column", columns, reserved);
        List<String> samples = model.samples();
        AnnDataGroupWriter obs = root.frame(
                "obs",
                samples,
                Stream.concat(written.stream(), factors.stream()).toList());
        for (int i = 0; i < columns.size(); i++) {
            String column = columns.get(i);
            if (known.isNumeric(column)) {
                obs.array(
                        written.get(i),
                        samples.stream()
                                .mapToDouble(sample -> known.number(column, sample))
                                .toArray());
            } else {
                obs.labels(
                        written.get(i),
                        samples.stream()
                                .map(sample -> known.label(column, sample).orElse(""))
                                .toList());
            }
        }
        for (int k = 0; k < factors.size(); k++) {
            obs.array(factors.get(k), model.scores().mean().column(k));
        }
        Map<String, String> renamed = new LinkedHashMap<>();
        IntStream.range(0, columns.size())
                .filter(i -> !written.get(i).equals(columns.get(i)))
                .forEach(i -> renamed.put(written.get(i), columns.get(i)));
        return renamed;
    }

    private void putViews(AnnDataGroupWriter about) {
        AnnDataGroupWriter table = about.frame(
                "variance_explained",
                viewNames,
                Stream.concat(factors.stream(), Stream.of("total")).toList());
        for (int k = 0; k < factors.size(); k++) {
            int factor = k;
            table.array(
                    factors.get(k),
                    model.views().stream()
                            .mapToDouble(view -> view.varianceExplained().get(factor))
                            .toArray());
        }
        table.array(
                "total",
                model.views().stream()
                        .mapToDouble(FittedView::totalVarianceExplained)
                        .toArray());
        about.frame("views", viewNames, List.of("likelihood"))
                .labels("likelihood", viewNames.stream().map(model::likelihood).toList());
    }

    private void putFactors(AnnDataGroupWriter about) {
        List<FactorTrust> trust = FactorTrust.of(model);
        AnnDataGroupWriter table = about.frame("factors", factors, List.of("kind", "stability", "reproducible"));
        table.labels(
                "kind",
                trust.stream()
                        .map(factor -> factor.kind().name().toLowerCase(Locale.ROOT))
                        .toList());
        table.array(
                "stability", trust.stream().mapToDouble(FactorTrust::stability).toArray());
        table.labels(
                "reproducible", trust.stream().map(AnnDataExport::reproducible).toList());
    }

    /** The maps give each sample's and feature's place in a modality, counted from 1, and 0 if it is not there. */
    private void putModalities(AnnDataGroupWriter root) {
        List<String> modalities = names.listedNodes("view", viewNames, Set.of(SCORES, LOADINGS));
        AnnDataGroupWriter mod = new AnnDataGroupWriter(root.group().putGroup("mod"));
        mod.group().putAttribute("mod-order", modalities.toArray(String[]::new));
        AnnDataGroupWriter sampleMaps = root.dictionary("obsmap");
        AnnDataGroupWriter featureMaps = root.dictionary("varmap");
        int allFeatures = features.stream().mapToInt(List::size).sum();
        int offset = 0;
        for (int m = 0; m < modalities.size(); m++) {
            FittedView view = model.views().get(m);
            int[] samples = samplesOf(m);
            putModality(mod.dictionary(modalities.get(m)).as("anndata"), m, samples);
            int end = offset + view.features().size();
            sampleMaps.array(modalities.get(m), places(allSamples.length, samples));
            featureMaps.array(
                    modalities.get(m),
                    places(allFeatures, IntStream.range(offset, end).toArray()));
            offset = end;
        }
    }

    private int[] samplesOf(int view) {
        int[] samples = Arrays.stream(allSamples)
                .filter(n -> data.isPresent()
                        ? data.get().get(view).has(n)
                        : model.views().get(view).observedCells().get(n) > 0)
                .toArray();
        return samples.length == 0 ? allSamples : samples;
    }

    private void putModality(AnnDataGroupWriter modality, int view, int[] samples) {
        modality.frame(
                "obs", Arrays.stream(samples).mapToObj(model.samples()::get).toList(), List.of());
        modality.frame("var", features.get(view), List.of());
        modality.dictionary("obsm").array(SCORES, scores(samples));
        modality.dictionary("varm")
                .array(LOADINGS, model.views().get(view).loadings().mean().toArray());
        data.ifPresent(views -> modality.matrix("X", List.of(views.get(view)), samples));
    }

    /** A name that an earlier view has too becomes VIEW:NAME, and one that is still taken gets -1, -2 and so on. */
    private List<List<String>> uniqueFeatures() {
        Set<String> taken = new HashSet<>();
        Map<String, Integer> lastSuffix = new HashMap<>();
        List<String> changed = new ArrayList<>();
        List<List<String>> all = new ArrayList<>();
        for (FittedView view : model.views()) {
            Set<String> earlier = Set.copyOf(taken);
            List<String> unique = new ArrayList<>();
            for (String feature : view.features()) {
                String stem = earlier.contains(feature) ? view.name() + ":" + feature : feature;
                String name = stem;
                while (!taken.add(name)) {
                    name = stem + "-" + lastSuffix.merge(stem, 1, Integer::sum);
                }
                unique.add(name);
                if (!name.equals(feature)) {
                    changed.add(name);
                }
            }
            all.add(unique);
        }
        if (!changed.isEmpty()) {
            notices.add("Features need unique names, so one is written '" + changed.get(0) + "'"
                    + (changed.size() == 1 ? "." : ", and " + (changed.size() - 1) + " more are changed."));
        }
        return all;
    }

    private double[][] scores(int[] samples) {
        return Arrays.stream(samples).mapToObj(model.scores().mean()::row).toArray(double[][]::new);
    }

    private static int[] places(int size, int[] members) {
        int[] places = new int[size];
        for (int i = 0; i < members.length; i++) {
            places[members[i]] = i + 1;
        }
        return places;
    }

    private static String reproducible(FactorTrust factor) {
        return switch (factor.reproducible()) {
            case YES -> "yes";
            case NO -> "no";
            default -> "";
        };
    }
}
