package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.core.Provenance;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.report.StudyReport;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Failure;
import org.ngfa.experiments.internal.results.StudyResults.Row;
import org.ngfa.experiments.internal.results.Summary;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.table.internal.TableWriter;

/** The files that a study writes. */
public final class StudyFiles {
    /** The file whose presence says that the results are complete. */
    public static final String RESULTS = "results.csv";

    private static final String SUMMARY = "summary.csv";
    private static final String FAILURES = "failures.csv";
    private static final String CONFIG = "config.yaml";
    private static final String REPORT = "report.html";

    /** All of them. */
    public static final List<String> NAMES = List.of(RESULTS, SUMMARY, FAILURES, CONFIG, REPORT);

    private StudyFiles() {}

    /** Whether the folder's results came from this very config, data and code, so that replacing them loses nothing. */
    public static boolean areOf(Path folder, StudyPlan plan, String code) {
        try {
            return Files.readString(folder.resolve(CONFIG)).equals(config(plan, code));
        } catch (IOException absent) {
            return false;
        }
    }

    /** Writes them into a folder that exists. */
    public static void write(Path folder, StudyResults results, StudyPlan plan, String code) {
        AtomicFile.write(
                folder.resolve(CONFIG), out -> out.write(config(plan, code).getBytes(StandardCharsets.UTF_8)));
        table(folder.resolve(RESULTS), List.of("dataset", "method", "repeat", "metric", "value"), table -> {
            for (Row row : results.rows()) {
                table.text(row.dataset())
                        .text(row.method())
                        .number(row.repeat())
                        .text(row.metric())
                        .number(row.value())
                        .endRow();
            }
        });
        table(folder.resolve(SUMMARY), List.of("dataset", "method", "metric", "mean", "sd", "n"), table -> {
            for (Summary row : Summary.of(results.rows())) {
                table.texts(List.of(row.dataset(), row.method(), row.metric()));
                table.number(row.mean())
                        .number(row.standardDeviation())
                        .number(row.repeats())
                        .endRow();
            }
        });
        if (!results.failures().isEmpty()) {
            table(folder.resolve(FAILURES), List.of("dataset", "method", "repeat", "message"), table -> {
                for (Failure row : results.failures()) {
                    table.text(row.dataset())
                            .text(row.method())
                            .number(row.repeat())
                            .text(row.message())
                            .endRow();
                }
            });
        }
        StudyReport.write(results, folder.resolve(REPORT));
    }

    private static String config(StudyPlan plan, String code) {
        return "# Resolved by ngfa " + Provenance.currentVersion() + "; digest of code and data "
                + Digests.of(code, plan.dataFingerprint()).substring(0, 16) + "\n" + plan.resolved();
    }

    private static void table(Path file, List<String> header, AtomicFile.Contents<TableWriter> body) {
        AtomicFile.write(file, out -> TableWriter.write(out, header, body));
    }
}
