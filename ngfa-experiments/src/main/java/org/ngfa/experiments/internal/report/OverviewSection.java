package org.ngfa.experiments.internal.report;

import static org.ngfa.io.report.internal.Words.and;
import static org.ngfa.io.report.internal.Words.count;
import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.results.StudyResults.Failure;
import org.ngfa.experiments.internal.verdict.Measurements;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;

/** What a study asked, what it found, and which of its jobs failed. */
final class OverviewSection {
    private OverviewSection() {}

    static List<PageBlock> of(StudyResults study, List<Measurements> headline) {
        List<PageBlock> blocks = new ArrayList<>();
        if (!study.description().isBlank()) {
            blocks.add(PageBlock.lead(study.description().strip()));
        }
        List<String> findings = new ArrayList<>();
        for (Measurements metric : headline) {
            Findings.winners(metric).ifPresent(findings::add);
            Findings.uncertainty(metric).ifPresent(findings::add);
        }
        if (!findings.isEmpty()) {
            blocks.add(PageBlock.list(findings));
        }
        if (headline.isEmpty()) {
            blocks.add(PageBlock.text("The study gave no values."));
        }
        if (!study.failures().isEmpty()) {
            List<String> methods =
                    study.failures().stream().map(Failure::method).distinct().toList();
            String effect = say(
                    "The means of %s leave these out, and so may be too kind. The causes are under “Failed jobs”.",
                    and(methods, 6));
            blocks.add(PageBlock.notice(count(study.failures().size(), "job") + " failed", List.of(effect)));
        }
        return blocks;
    }

    /** One row for the repeats that failed alike. */
    static List<PageBlock> failures(StudyResults study) {
        if (study.failures().isEmpty()) {
            return List.of();
        }
        Map<List<String>, List<String>> repeats = new LinkedHashMap<>();
        for (Failure failure : study.failures()) {
            repeats.computeIfAbsent(
                            List.of(failure.dataset(), failure.method(), failure.message()), key -> new ArrayList<>())
                    .add(Integer.toString(failure.repeat()));
        }
        Table table = new Table().words("Data set", "Method", "Repeats", "Cause");
        repeats.forEach((key, failed) -> table.row(key.get(0), key.get(1), and(failed, 8), key.get(2)));
        return List.of(table.block());
    }
}
