package org.ngfa.cli.internal.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Prediction;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.restore.RemovedParts;
import org.ngfa.core.internal.analysis.restore.RestoredView;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.table.internal.TableWriter;
import picocli.CommandLine.Option;

/** The flags of {@code predict} that hand the views back, filled or corrected. */
public final class RestoreOptions {
    private static final String FILLED = "filled";
    private static final String CORRECTED = "corrected";

    @Option(
            names = "--fill",
            description = "Copy the given views to filled/, with each missing value replaced by its prediction.")
    private boolean fills;

    @Option(
            names = "--remove",
            paramLabel = "A,B",
            description =
                    "Copy the given views to corrected/, with the effects of these covariates or factors subtracted, as in batch,factor2.")
    private @Nullable String removed;

    /** The folders that are written. */
    public List<String> folders() {
        return Stream.of(FILLED, CORRECTED)
                .filter(name -> name.equals(FILLED) ? fills : removed != null)
                .toList();
    }

    /** What is to be taken out. An {@link InputException} tells of a name that the model lacks. */
    public Optional<RemovedParts> parts(FittedModel model) {
        return Optional.ofNullable(removed)
                .map(names -> new RemovedParts(
                        model,
                        Arrays.stream(names.split(",", -1)).map(String::strip).toList()));
    }

    /**
     * Writes the views, and returns what the user should know of them.
     *
     * @param inColumns whether a view's file had its samples in columns
     */
    public List<String> write(
            FittedModel model, Dataset data, Prediction prediction, Predicate<String> inColumns, Path folder)
            throws IOException {
        List<String> names = model.views().stream().map(FittedView::name).toList();
        List<String> notices = new ArrayList<>();
        Optional<RemovedParts> parts = parts(model);
        for (int m = 0; m < data.views().size() && !folders().isEmpty(); m++) {
            String name = data.views().get(m).name();
            String file = FileNames.of(names).get(names.indexOf(name)) + ".csv";
            RestoredView view = new RestoredView(model, data, m, prediction);
            if (fills) {
                write(view.filled(), inColumns.test(name), folder.resolve(FILLED), file);
            }
            if (parts.isPresent() && view.canBeCorrected()) {
                write(view.corrected(parts.get(), fills), inColumns.test(name), folder.resolve(CORRECTED), file);
            } else if (parts.isPresent()) {
                notices.add("View '" + name + "' holds only 0 and 1, from which nothing can be taken out. It is not in "
                        + CORRECTED + "/.");
            }
            if (!view.unknownFeatures().isEmpty()) {
                notices.add("The model lacks "
                        + Spelling.count(view.unknownFeatures().size(), "feature") + " of view '" + name + "': "
                        + Spelling.some(view.unknownFeatures()) + ". Such a feature keeps its holes in " + FILLED
                        + "/, and is not in " + CORRECTED + "/.");
            }
        }
        return notices;
    }

    private static void write(View view, boolean inColumns, Path folder, String name) throws IOException {
        Path file = Files.createDirectories(folder).resolve(name);
        if (inColumns) {
            TableWriter.write(file, "feature", view.features(), view.samples(), (d, n) -> view.get(n, d));
        } else {
            TableWriter.write(file, view);
        }
    }
}
