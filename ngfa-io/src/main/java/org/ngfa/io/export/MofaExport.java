package org.ngfa.io.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.TracePoint;

/**
 * Writes a fitted model in the HDF5 layout that MOFA2's {@code load_model} and mofax open. The layout has no place for
 * noise, variances or inclusion probabilities, so ngfa cannot read it back.
 */
public final class MofaExport {
    private static final String GROUP = "group1";

    /** MOFA2 looks for these names at any depth. */
    private static final Set<String> RESERVED =
            Set.of("covariates", "data", "samples_metadata", "features_metadata", "intercepts", ".", "..");

    private static final int LONGEST_VIEW_NAME = 200;

    private final FittedModel model;
    private final List<String> notices = new ArrayList<>();
    private final List<String> viewNames;

    private MofaExport(FittedModel model) {
        this.model = model;
        this.viewNames =
                ascii("view", model.views().stream().map(FittedView::name).toList(), MofaExport::nodeName);
    }

    /**
     * Writes the file, or writes over it.
     *
     * @param data the views that the model was fitted to, which MOFA2 needs for its plots of the data and to impute
     * @return sentences for the user: which names were changed, and what the file lacks
     * @throws InputException if the model has no factors, or the data are not those of the fit
     */
    public static List<String> write(FittedModel model, Optional<Dataset> data, Path file) throws IOException {
        if (model.factors() == 0) {
            throw new InputException("The model has no factors, and MOFA's tools cannot open such a model.");
        }
        Optional<List<double[][]>> centred = data.map(views -> CentredData.of(model, views));
        MofaExport export = new MofaExport(model);
        Files.write(file, new byte[0]);
        try (WritableHdfFile root = HdfFile.write(file)) {
            export.putNames(root);
            export.putFactors(root);
            export.putVarianceExplained(root);
            export.putTraining(root);
            centred.ifPresent(values -> export.putData(root, values));
        } catch (HdfException failure) {
            throw failure.getCause() instanceof IOException cause
                    ? cause
                    : new IOException(failure.getMessage(), failure);
        }
        if (data.isEmpty()) {
            export.notices.add(
                    "The file holds no data, which MOFA2 needs to plot or impute them. To add them, give the views too.");
        }
        return List.copyOf(export.notices);
    }

    private void putNames(WritableGroup root) {
        root.putGroup("views").putDataset("views", viewNames.toArray(String[]::new));
        root.putGroup("groups").putDataset("groups", new String[] {GROUP});
        root.putGroup("samples")
                .putDataset(
                        GROUP,
                        ascii("sample", model.samples(), UnaryOperator.identity())
                                .toArray(String[]::new));
        WritableGroup features = root.putGroup("features");
        for (int view = 0; view < viewNames.size(); view++) {
            List<String> names = ascii("feature", model.views().get(view).features(), UnaryOperator.identity());
            features.putDataset(viewNames.get(view), names.toArray(String[]::new));
        }
        root.putGroup("model_options")
                .putDataset(
                        "likelihoods",
                        Collections.nCopies(viewNames.size(), "gaussian").toArray(String[]::new));
    }

    private void putFactors(WritableGroup root) {
        WritableGroup expectations = root.putGroup("expectations");
        expectations.putGroup("Z").putDataset(GROUP, byFactor(model.scores().mean()));
        WritableGroup loadings = expectations.putGroup("W");
        for (int view = 0; view < viewNames.size(); view++) {
            loadings.putDataset(
                    viewNames.get(view),
                    byFactor(model.views().get(view).loadings().mean()));
        }
    }

    private void putVarianceExplained(WritableGroup root) {
        double[][] perFactor = model.views().stream()
                .map(view -> view.varianceExplained().stream()
                        .map(MofaExport::percent)
                        .toArray())
                .toArray(double[][]::new);
        double[] total = model.views().stream()
                .mapToDouble(view -> percent(view.totalVarianceExplained()))
                .toArray();
        WritableGroup group = root.putGroup("variance_explained");
        group.putGroup("r2_per_factor").putDataset(GROUP, perFactor);
        group.putGroup("r2_total").putDataset(GROUP, total);
        if (Arrays.stream(total).allMatch(share -> share < 1)) {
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

    private void putData(WritableGroup root, List<double[][]> centred) {
        WritableGroup data = root.putGroup("data");
        WritableGroup intercepts = root.putGroup("intercepts");
        for (int view = 0; view < viewNames.size(); view++) {
            data.putGroup(viewNames.get(view)).putDataset(GROUP, centred.get(view));
            intercepts
                    .putGroup(viewNames.get(view))
                    .putDataset(GROUP, model.views().get(view).centres().toArray());
        }
    }

    private List<String> ascii(String kind, List<String> names, UnaryOperator<String> further) {
        List<String> written = AsciiNames.of(names, further);
        int[] changed = IntStream.range(0, names.size())
                .filter(i -> !names.get(i).equals(written.get(i)))
                .toArray();
        if (changed.length > 0) {
            notices.add("MOFA needs unique names in plain ASCII, so " + kind + " '" + names.get(changed[0])
                    + "' is written '" + written.get(changed[0]) + "'"
                    + (changed.length == 1 ? "." : ", and " + (changed.length - 1) + " more are changed."));
        }
        return written;
    }

    private static String nodeName(String view) {
        String name =
                view.substring(0, Math.min(view.length(), LONGEST_VIEW_NAME)).replace('/', '_');
        return RESERVED.contains(name) ? name + "_view" : name;
    }

    private static double[][] byFactor(Matrix matrix) {
        return IntStream.range(0, matrix.columns()).mapToObj(matrix::column).toArray(double[][]::new);
    }

    private static double percent(double fraction) {
        return Math.max(0, 100 * fraction);
    }
}
