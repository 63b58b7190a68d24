package org.ngfa.experiments.internal.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.core.Provenance;
import org.ngfa.experiments.internal.data.Digests;
import org.ngfa.experiments.internal.paper.PaperFiles;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.report.StudyExhibits;
import org.ngfa.experiments.internal.report.StudyReport;
import org.ngfa.experiments.internal.results.Details;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.io.internal.files.AtomicFile;

/** The files that a study writes. */
public final class StudyFiles {
    /** The file whose presence says that the results are complete. */
    public static final String RESULTS = "results.csv";

    private static final String CONFIG = "config.yaml";
    private static final String REPORT = "report.html";

    /** Those that show a folder to hold a study's results. */
    public static final List<String> NAMES =
            List.of(RESULTS, StudyTables.SUMMARY, StudyTables.FAILURES, CONFIG, REPORT);

    private StudyFiles() {}

    /** Whether the folder's results came from this very config, data and code, so that replacing them loses nothing. */
    public static boolean areOf(Path folder, StudyPlan plan, List<Details.Source> sources) {
        try {
            return Files.readString(folder.resolve(CONFIG)).equals(config(plan, sources));
        } catch (IOException absent) {
            return false;
        }
    }

    /** Writes them into a folder that exists. */
    public static void write(Path folder, StudyResults results, StudyPlan plan) {
        AtomicFile.write(
                folder.resolve(CONFIG),
                out -> out.write(config(plan, results.details().sources()).getBytes(StandardCharsets.UTF_8)));
        new StudyTables(folder, results).write();
        StudyReport.write(results, folder.resolve(REPORT));
        PaperFiles.write(
                folder, "study.tex", "Study: " + results.name(), results.description(), StudyExhibits.of(results));
    }

    private static String config(StudyPlan plan, List<Details.Source> sources) {
        return "# Resolved by ngfa " + Provenance.currentVersion() + "; digest of code and data "
                + Digests.of(sources.stream().map(Details.Source::sha256).toList(), plan.dataFingerprint())
                        .substring(0, 16)
                + "\n" + plan.resolved();
    }
}
