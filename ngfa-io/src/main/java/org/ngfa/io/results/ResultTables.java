package org.ngfa.io.results;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;
import org.ngfa.core.TracePoint;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.internal.analysis.calibration.LoadingSpread;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.inference.variational.search.SearchTally;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.table.internal.TableWriter;

/** Writes the CSV tables of {@code ngfa fit} and {@code ngfa predict}. Files of the same names are replaced. */
public final class ResultTables {
    private ResultTables() {}

    /** Writes all tables of a fit into {@code folder}. */
    public static void write(FittedModel model, Path folder) throws IOException {
        List<String> factors = factorNames(model);
        writeScores(model, model.samples(), model.scores().mean(), folder);
        List<String> files = FileNames.of(viewNames(model));
        for (int m = 0; m < files.size(); m++) {
            FittedView view = model.views().get(m);
            Path loadings = place(folder.resolve("loadings"), files.get(m));
            TableWriter.write(
                    loadings,
                    "feature",
                    view.features(),
                    factors,
                    view.loadings().mean()::get);
            TrustTables.writeNoise(model, view, place(folder.resolve("noise"), files.get(m)));
            Optional<Matrix> spread = LoadingSpread.of(model, view);
            if (spread.isPresent()) {
                TableWriter.write(
                        place(folder.resolve("loadings-sd"), files.get(m)),
                        "feature",
                        view.features(),
                        factors,
                        spread.get()::get);
            }
            Matrix inclusion = view.inclusion();
            if (inclusion != null) {
                Path file = place(folder.resolve("inclusion"), files.get(m));
                TableWriter.write(file, "feature", view.features(), factors, inclusion::get);
            }
        }
        writeVarianceExplained(model, place(folder, "variance-explained"));
        TrustTables.write(model, folder);
        DesignTables.write(model, files, folder);
        LikelihoodTables.writeSizeFactors(model, folder);
        DrawFiles.write(model, folder);
        writeHeldOut(HeldOut.of(model), folder);
        writeSearch(model.attributes().child(SearchTally.ATTRIBUTE), folder);
        writeTrace(model.diagnostics().trace(), place(folder, "trace"));
    }

    /** Writes the scores of a prediction, and the mean and standard deviation of every view of its model. */
    public static void write(FittedModel model, Prediction prediction, Path folder) throws IOException {
        writeScores(model, prediction.samples(), prediction.scores().mean(), folder);
        List<String> files = FileNames.of(viewNames(model));
        for (int m = 0; m < files.size(); m++) {
            String view = model.views().get(m).name();
            List<String> features = model.views().get(m).features();
            Path means = place(folder.resolve("predicted"), files.get(m));
            TableWriter.write(means, "sample", prediction.samples(), features, (n, d) -> prediction.mean(view, n, d));
            Path spreads = place(folder.resolve("predicted-sd"), files.get(m));
            TableWriter.write(
                    spreads,
                    "sample",
                    prediction.samples(),
                    features,
                    (n, d) -> prediction.standardDeviation(view, n, d));
        }
    }

    private static void writeScores(FittedModel model, List<String> samples, Matrix scores, Path folder)
            throws IOException {
        TableWriter.write(place(folder, "scores"), "sample", samples, factorNames(model), scores::get);
    }

    static List<String> factorNames(FittedModel model) {
        return Spelling.numbered("factor", model.factors());
    }

    /** The headings of the shares of variance: each factor's, and that of all together. */
    static List<String> shareColumns(FittedModel model) {
        return Stream.concat(factorNames(model).stream(), Stream.of("total")).toList();
    }

    private static void writeVarianceExplained(FittedModel model, Path file) throws IOException {
        TableWriter.write(file, "view", viewNames(model), shareColumns(model), (m, k) -> {
            FittedView view = model.views().get(m);
            return k < model.factors() ? view.varianceExplained().get(k) : view.totalVarianceExplained();
        });
    }

    private static void writeHeldOut(List<HeldOut> views, Path folder) throws IOException {
        if (views.isEmpty()) {
            return;
        }
        double[][] rows = views.stream()
                .map(view -> new double[] {
                    view.fromOthers(),
                    view.fromOthersByFactors(),
                    view.imputed(),
                    view.samples(),
                    view.remainderWeight(),
                    view.widening(),
                    view.beyondCovariates()
                })
                .toArray(double[][]::new);
        TableWriter.write(
                place(folder, "held-out"),
                "view",
                views.stream().map(HeldOut::view).toList(),
                List.of(
                        "r2",
                        "r2_factors_alone",
                        "r2_imputed",
                        "samples",
                        "remainder_weight",
                        "sd_multiplier",
                        "r2_beyond_covariates"),
                (m, column) -> rows[m][column]);
    }

    private static void writeSearch(Attributes search, Path folder) throws IOException {
        if (search.has("tally")) {
            TableWriter.write(
                    place(folder, "search"),
                    "move",
                    search.list("moves"),
                    SearchTally.COLUMNS,
                    search.matrix("tally")::get);
        }
    }

    private static void writeTrace(List<TracePoint> trace, Path file) throws IOException {
        TableWriter.write(
                file,
                "iteration",
                trace.stream().map(point -> Integer.toString(point.iteration())).toList(),
                List.of("objective", "active_factors"),
                (row, column) -> column == 0
                        ? trace.get(row).objective()
                        : trace.get(row).factors());
    }

    private static List<String> viewNames(FittedModel model) {
        return model.views().stream().map(FittedView::name).toList();
    }

    /** A table whose rows are not all numbers. */
    static void table(Path file, List<String> header, AtomicFile.Contents<TableWriter> rows) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            TableWriter.write(out, header, rows);
        }
    }

    static Path place(Path folder, String stem) throws IOException {
        return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).resolve(stem + ".csv");
    }
}
