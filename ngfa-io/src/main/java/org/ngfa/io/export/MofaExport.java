package org.ngfa.io.export;

import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.TracePoint;
import org.ngfa.core.numerics.Vectors;

/**
 * Writes a fitted model in the HDF5 layout that MOFA2's {@code load_model} and mofax open. The layout has no place for
 * noise, variances or inclusion probabilities, so ngfa cannot read it back.
 */
public final class MofaExport {
    /** MOFA2 looks for these names at any depth. */
    private static final Set<String> RESERVED =
            Set.of("covariates", "data", "samples_metadata", "features_metadata", "intercepts");

    /** MOFA's nearest likelihood, where that is not the Gaussian. */
    private static final Map<String, String> LIKELIHOODS =
            Map.of("binary", "bernoulli", "counts", "poisson", "poisson", "poisson");

    /** MOFA2 holds even missing entries in memory, so beyond this many they cost more than they help. */
    private static final long MOST_MISSING_ENTRIES = 10_000_000;

    private final FittedModel model;
    private final List<String> notices = new ArrayList<>();
    private final ExportNames names = new ExportNames("MOFA", "/", notices::add);
    private final List<String> viewNames;
    private final List<String> sampleNames;
    private final List<MofaGroup> groups;
    private final List<String> groupNames;

    private MofaExport(FittedModel model) {
        this.model = model;
        this.viewNames =
                names.nodes("view", model.views().stream().map(FittedView::name).toList(), RESERVED);
        this.sampleNames = names.ascii("sample", model.samples());
        this.groups = MofaGroup.of(model);
        this.groupNames =
                names.nodes("group", groups.stream().map(MofaGroup::name).toList(), RESERVED);
    }

    /**
     * Writes the file, or writes over it.
     *
     * @param data the views that the model was fitted to, which MOFA2 needs for its plots of the data and to impute
     * @return sentences for the user: which names were changed, and what the file lacks
     * @throws InputException if the model has no factors, or the data are not those of the fit
     */
    public static List<String> write(FittedModel model, Optional<Dataset> data, Path file) throws IOException {
        return write(model, data, Annotations.NONE, file);
    }

    /** As {@link #write(FittedModel, Optional, Path)}, with columns for MOFA's {@code samples_metadata}. */
    public static List<String> write(FittedModel model, Optional<Dataset> data, Annotations known, Path file)
            throws IOException {
        if (model.factors() == 0) {
            throw new InputException("The model has no factors, and MOFA's tools cannot open such a model.");
        }
        Optional<List<TrainingView>> training = data.map(views -> TrainingView.of(model, views));
        MofaExport export = new MofaExport(model);
        Hdf5Output.write(file, root -> {
            export.putNames(root);
            export.putLikelihoods(root);
            export.putFactors(root);
            export.putVarianceExplained(root);
            export.putTraining(root);
            export.putMetadata(root, known);
            training.ifPresentOrElse(views -> export.putData(root, views), () -> export.putShape(root));
        });
        return List.copyOf(export.notices);
    }

    private void putNames(WritableGroup root) {
        putTexts(root.putGroup("views"), "views", viewNames);
        putTexts(root.putGroup("groups"), "groups", groupNames);
        putByGroup(root.putGroup("samples"), group -> group.pick(sampleNames).toArray(String[]::new));
        WritableGroup features = root.putGroup("features");
        for (int view = 0; view < viewNames.size(); view++) {
            putTexts(
                    features,
                    viewNames.get(view),
                    names.ascii("feature", model.views().get(view).features()));
        }
    }

    private void putLikelihoods(WritableGroup root) {
        List<String> written = new ArrayList<>();
        for (FittedView view : model.views()) {
            String own = model.likelihood(view.name());
            String nearest = LIKELIHOODS.getOrDefault(own, "gaussian");
            written.add(nearest);
            if (!own.equals(nearest) && !own.equals("binary")) {
                notices.add("MOFA has no likelihood '" + own + "', so view '" + view.name() + "' is marked '" + nearest
                        + "'. For predictions, use ngfa predict.");
            }
        }
        putTexts(root.putGroup("model_options"), "likelihoods", written);
    }

    private void putFactors(WritableGroup root) {
        WritableGroup expectations = root.putGroup("expectations");
        putByGroup(expectations.putGroup("Z"), group -> byFactor(model.scores().mean(), group.samples()));
        WritableGroup loadings = expectations.putGroup("W");
        for (int view = 0; view < viewNames.size(); view++) {
            Matrix mean = model.views().get(view).loadings().mean();
            loadings.putDataset(
                    viewNames.get(view),
                    byFactor(mean, IntStream.range(0, mean.rows()).boxed().toList()));
        }
    }

    private void putVarianceExplained(WritableGroup root) {
        WritableGroup shares = root.putGroup("variance_explained");
        putByGroup(
                shares.putGroup("r2_per_factor"),
                group -> group.explained().stream().map(MofaExport::percent).toArray(double[][]::new));
        putByGroup(shares.putGroup("r2_total"), group -> percent(group.total()));
        if (groups.stream()
                .flatMapToDouble(group -> Arrays.stream(percent(group.total())))
                .allMatch(share -> share < 1)) {
            notices.add(
                    "The factors explain less than 1% of every view. MOFA2 takes such figures for fractions, and shows"
                            + " them 100 times too large.");
        }
    }

    private void putTraining(WritableGroup root) {
        List<TracePoint> trace = model.diagnostics().trace();
        if (!trace.isEmpty()) {
            WritableGroup group = root.putGroup("training_stats");
            group.putDataset(
                    "elbo", trace.stream().mapToDouble(TracePoint::objective).toArray());
            group.putDataset(
                    "number_factors",
                    trace.stream().mapToDouble(TracePoint::factors).toArray());
        }
    }

    private void putMetadata(WritableGroup root, Annotations known) {
        List<String> columns = known.columns();
        if (columns.isEmpty()) {
            return;
        }
        Set<String> reserved = new HashSet<>(RESERVED);
        reserved.addAll(List.of("sample", "group"));
        List<String> written = names.nodes("column", columns, reserved);
        WritableGroup metadata = root.putGroup("samples_metadata");
        for (int g = 0; g < groups.size(); g++) {
            WritableGroup table = metadata.putGroup(groupNames.get(g));
            List<String> samples = groups.get(g).pick(model.samples());
            putTexts(table, "sample", groups.get(g).pick(sampleNames));
            putTexts(table, "group", Collections.nCopies(samples.size(), groupNames.get(g)));
            for (int i = 0; i < columns.size(); i++) {
                String column = columns.get(i);
                if (known.isNumeric(column)) {
                    table.putDataset(
                            written.get(i),
                            samples.stream()
                                    .mapToDouble(sample -> known.number(column, sample))
                                    .toArray());
                } else {
                    putTexts(
                            table,
                            written.get(i),
                            samples.stream()
                                    .map(sample -> known.label(column, sample).orElse("NA"))
                                    .toList());
                }
            }
        }
    }

    private void putData(WritableGroup root, List<TrainingView> views) {
        WritableGroup data = root.putGroup("data");
        WritableGroup intercepts = root.putGroup("intercepts");
        for (int m = 0; m < viewNames.size(); m++) {
            FittedView fitted = model.views().get(m);
            TrainingView view = views.get(m);
            // MOFA centres only its Gaussian views.
            Series centres = LIKELIHOODS.containsKey(model.likelihood(fitted.name()))
                    ? Series.generate(view.width(), feature -> 0)
                    : fitted.centres();
            putByGroup(data.putGroup(viewNames.get(m)), group -> centred(view, group.samples(), centres));
            putByGroup(
                    intercepts.putGroup(viewNames.get(m)),
                    group -> fitted.centres().toArray());
        }
    }

    /** mofax takes a model's shape from its data, and without any it counts the factors instead. */
    private void putShape(WritableGroup root) {
        int features =
                model.views().stream().mapToInt(view -> view.features().size()).sum();
        String lack = "The file holds no data, so MOFA's tools cannot plot or impute them. Give the views for that. ";
        if ((long) sampleNames.size() * features > MOST_MISSING_ENTRIES) {
            notices.add(lack + "Without them, set model.shape = (" + sampleNames.size() + ", " + features
                    + ") in mofax, which gets it wrong.");
            return;
        }
        notices.add(lack + "Every entry is written as missing, which MOFA2 warns of unless load_data = FALSE.");
        WritableGroup data = root.putGroup("data");
        for (int m = 0; m < viewNames.size(); m++) {
            double[] row = Vectors.filled(model.views().get(m).features().size(), Double.NaN);
            WritableGroup values = data.putGroup(viewNames.get(m));
            for (int g = 0; g < groups.size(); g++) {
                int height = groups.get(g).samples().size();
                values.putDataset(
                        groupNames.get(g),
                        Collections.nCopies(height, row).toArray(double[][]::new),
                        DatasetCreationOptions.builder()
                                .chunkDimensions(height, row.length)
                                .deflate()
                                .build());
            }
        }
    }

    /** Puts an array for each group of samples, under the group's name. */
    private void putByGroup(WritableGroup parent, Function<MofaGroup, Object> array) {
        for (int g = 0; g < groups.size(); g++) {
            parent.putDataset(groupNames.get(g), array.apply(groups.get(g)));
        }
    }

    private static double[][] centred(TrainingView view, List<Integer> samples, Series centres) {
        double[][] rows = samples.stream().map(view::row).toArray(double[][]::new);
        for (double[] row : rows) {
            Arrays.setAll(row, feature -> row[feature] - centres.get(feature));
        }
        return rows;
    }

    private static void putTexts(WritableGroup group, String name, List<String> texts) {
        group.putDataset(name, texts.toArray(String[]::new));
    }

    private static double[][] byFactor(Matrix matrix, List<Integer> rows) {
        return IntStream.range(0, matrix.columns())
                .mapToObj(k ->
                        rows.stream().mapToDouble(row -> matrix.get(row, k)).toArray())
                .toArray(double[][]::new);
    }

    private static double[] percent(Series fractions) {
        return fractions.stream()
                .map(fraction -> fraction > 0 ? 100 * fraction : 0)
                .toArray();
    }
}
