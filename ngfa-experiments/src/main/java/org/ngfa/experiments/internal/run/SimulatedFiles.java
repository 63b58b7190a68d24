package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.plan.DataPlan;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.MetadataColumn;
import org.ngfa.io.table.internal.TableWriter;

/** Writes simulated data: a folder such as {@code n020-seed1} for each data set and repeat, with views and truth. */
public final class SimulatedFiles {
    private SimulatedFiles() {}

    /** Returns the folders that were written. Several entries of a config each get a folder above theirs. */
    public static List<Path> write(StudyPlan plan, Path config, Path out, boolean force) {
        List<String> entries =
                plan.datasets().stream().map(DataPlan::entry).distinct().toList();
        List<String> parents = entries.size() == 1 ? List.of("") : FileNames.of(entries);
        List<String> variants = plan.datasets().stream()
                .map(data -> FileNames.of(List.of(data.variant())).get(0))
                .toList();
        List<String> claimed = new ArrayList<>(List.of("n[0-9]*-seed[0-9]*"));
        parents.stream()
                .filter(parent -> !parent.isEmpty())
                .forEach(parent -> claimed.add(parent.replaceAll("[\\[\\]{},]", "\\\\$0")));
        List<Path> written = new ArrayList<>();
        try (ResultFolder folder = ResultFolder.open(out, claimed, force)) {
            folder.protect(List.of(config));
            String last = "";
            for (int i = 0; i < variants.size(); i++) {
                DataPlan data = plan.datasets().get(i);
                for (int repeat = 1; repeat <= plan.repeats(); repeat++) {
                    Path place =
                            Path.of(parents.get(entries.indexOf(data.entry())), variants.get(i) + "-seed" + repeat);
                    last = place.resolve(write(
                                    data.data(plan.seed(), repeat),
                                    folder.staging().resolve(place)))
                            .toString();
                    written.add(out.resolve(place));
                }
            }
            folder.commit(last);
        }
        return written;
    }

    /** Returns the name of the first view's file. */
    private static String write(StudyData data, Path folder) {
        List<String> names = new ArrayList<>(data.viewNames());
        names.add("metadata");
        List<String> files =
                FileNames.of(names).stream().map(name -> name + ".csv").toList();
        for (int m = 0; m < data.viewNames().size(); m++) {
            View view = data.dataset().views().get(m);
            AtomicFile.create(folder.resolve(files.get(m)), file -> TableWriter.write(file, view));
            if (!data.truth().isEmpty()) {
                Matrix truth = data.truth().get(m);
                List<String> factors = Spelling.numbered("factor", truth.columns());
                AtomicFile.write(
                        folder.resolve("truth").resolve(files.get(m)),
                        out -> TableWriter.write(out, "feature", view.features(), factors, truth::get));
            }
        }
        data.labels()
                .ifPresent(labels ->
                        AtomicFile.write(folder.resolve(files.get(files.size() - 1)), out -> write(labels, out)));
        return files.get(0);
    }

    private static void write(Metadata labels, OutputStream out) throws IOException {
        List<String> header = new ArrayList<>(List.of("sample"));
        labels.columns().forEach(column -> header.add(column.name()));
        TableWriter.write(out, header, table -> {
            for (int n = 0; n < labels.samples().size(); n++) {
                table.text(labels.samples().get(n));
                for (MetadataColumn column : labels.columns()) {
                    if (column.isNumeric()) {
                        table.number(column.number(n));
                    } else {
                        table.text(column.label(n).orElse("NA"));
                    }
                }
                table.endRow();
            }
        });
    }
}
